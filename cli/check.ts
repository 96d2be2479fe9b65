import type { CommandModule } from "yargs";

export const checkCommand: CommandModule = { command: "check", describe: false, handler() {} };
