import type { Argv, CommandModule, Options } from "yargs";
import type { Config } from "../config/config.ts";
import { findConfig } from "../config/load.ts";
import type { ConfigSource } from "../config/project.ts";

/** The arguments that say what to publish and how. Several commands share them. */
export interface ProjectArguments {
  content?: string[] | string;
  config?: string;
  publication?: string[];
  pipeline?: string;
  target?: "live" | "staging";
  html?: boolean;
  images?: boolean;
  search?: boolean;
  module?: "core"[];
}

/** An option given twice means its last value, as a later flag in an npm script should win. */
export function last<Value>(value: Value | Value[]): Value {
  return Array.isArray(value) ? (value.at(-1) as Value) : value;
}

export const text = { type: "string", requiresArg: true, coerce: last<string> } as const;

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

export function portOption<Arguments>(cli: Argv<Arguments>): Argv<Arguments & { port: number | undefined }> {
  return cli.option("port", {
    ...wholeNumber("port", 0, 65535),
    describe: "The port; 0 takes any free one",
    defaultDescription: "the first free one from 8080",
  });
}

export function projectOptions(cli: Argv): Argv<ProjectArguments> {
  return contentOptions(cli).option("html", { type: "boolean", describe: "Write HTML pages too" });
}

/** All of the project's options but --html, which `inspect` has in another sense. */
export function contentOptions(cli: Argv): Argv<Omit<ProjectArguments, "html">> {
  return sourceOptions(cli)
    .option("pipeline", { ...text, describe: "default, templates (the content's own), or a chain of the config" })
    .option("target", {
      choices: ["live", "staging"] as const,
      coerce: last<"live" | "staging">,
      describe: "staging adds Experience Manager markup",
      defaultDescription: "live",
    })
    .option("images", { type: "boolean", describe: "Write smaller copies of images too, for srcset" })
    .option("search", { type: "boolean", describe: "Give the website a search box and its index" })
    .option("module", {
      choices: ["core"] as const,
      array: true,
      requiresArg: true,
      describe: "Use a built-in module: DXA's Core models and views",
    });
}

/** The options that say which content to read. */
export function sourceOptions(cli: Argv): Argv<Pick<ProjectArguments, "content" | "config" | "publication">> {
  return cli
    .positional("content", {
      type: "string",
      array: true,
      describe: "Exports (folders or zips) or folders of loose XML; later ones win",
    })
    .option("config", {
      ...text,
      describe: "The config file",
      defaultDescription: "blockpress.config.ts, if there is one",
    })
    .option("publication", {
      type: "string",
      array: true,
      requiresArg: true,
      describe: "A publication, by title or id; may be repeated",
      defaultDescription: "all websites",
    });
}

export function configSourceOf(given: ProjectArguments, more: Config = {}): ConfigSource {
  const { config, publication: publications, pipeline, target, html, images, search, module: modules } = given;
  const content = given.content?.length ? given.content : undefined;
  return {
    configFile: config ?? findConfig(),
    options: { content, publications, pipeline, target, html, images, search, modules, ...more },
  };
}
