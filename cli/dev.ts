import type { CommandModule } from "yargs";

export const devCommand: CommandModule = { command: "dev", describe: false, handler() {} };
