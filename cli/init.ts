import type { CommandModule } from "yargs";

export const initCommand: CommandModule = { command: "init", describe: false, handler() {} };
