import type { CommandModule } from "yargs";

export const workerCommand: CommandModule = { command: "worker", describe: false, handler() {} };
