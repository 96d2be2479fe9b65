import type { CommandModule, Options } from "yargs";
import { last } from "./options.ts";

/** Gives a command's handler the type of the options that its builder declares. */
export function defineCommand<Arguments>(command: CommandModule<object, Arguments>): CommandModule<object, Arguments> {
  return command;
}

/** An option that takes a whole number within a range. */
export function wholeNumber(name: string, least: number, most?: number): Options & { coerce(given: number): number } {
  const coerce = (given: number | number[]): number => {
    const value = last(given);
    if (Number.isInteger(value) && value >= least && value <= (most ?? value)) return value;
    throw new Error(`--${name} needs a whole number from ${least} ${most ? `to ${most}` : "up"}`);
  };
  return { type: "number", requiresArg: true, coerce };
}
