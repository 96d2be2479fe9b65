import type { CommandModule } from "yargs";

export const inspectCommand: CommandModule = { command: "inspect", describe: false, handler() {} };
