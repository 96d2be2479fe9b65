import type { Config } from "../../config/config.ts";
import { hashOfBlockpress, sharedFingerprints } from "../../config/fingerprints.ts";
import type { Project } from "../../config/project.ts";
import type { Content } from "../../pipeline/content/content.ts";
import { describeInput, manifestOf } from "./content-manifest.ts";
import type { InputDescription, PublishManifest } from "./protocol.ts";

/** Describes a publish, so that a worker can tell whether it would come to the same results. */
export async function manifestFor({ configSource, setup }: Project, content: Content): Promise<PublishManifest> {
  const inputs: InputDescription[] = [];
  for (const { source, wrapper, index } of content.inputs) {
    inputs.push(describeInput(source, wrapper, await manifestOf(source, wrapper, setup.inputs[index] ?? "")));
  }
  const { content: _, out, publications, strict, workers, concurrency, ...options } = configSource.options;
  return { version: hashOfBlockpress(), options, fingerprints: sharedFingerprints(setup.fingerprints), inputs };
}

/** How a worker's config differs from the publisher's. `required` are the options that the worker was started with. */
export function configDifference(
  manifest: PublishManifest,
  { config, setup }: Project,
  required: Config,
): string | undefined {
  const { target, html } = setup.settings;
  const { images, search, pipeline = "default" } = config;
  const actual = { target, html, images: Boolean(images), search: Boolean(search), pipeline };
  for (const name of ["target", "html", "images", "search", "pipeline"] as const) {
    if (required[name] !== undefined && required[name] !== actual[name])
      return `it was started for --${name} ${required[name]}, and the publish has ${actual[name]}`;
  }
  const unused = required.modules?.find((module) => !config.modules?.includes(module));
  if (unused) return `it was started for --module ${unused}, which the publish does not use`;

  // By hash and not by name, since each machine may keep its packages in another place.
  const own = sharedFingerprints(setup.fingerprints);
  const lacking = (these: PublishManifest["fingerprints"], those: PublishManifest["fingerprints"]): string[] =>
    Object.keys(these).filter((name) => !Object.values(those).includes(these[name] ?? ""));
  const names = new Set([...lacking(own, manifest.fingerprints), ...lacking(manifest.fingerprints, own)]);
  if (names.size === 0) return undefined;
  names.delete("the config");
  return names.size > 0
    ? `not the same on both sides: ${[...names].join(", ")}`
    : "the files are the same, but give other values, as when they read the clock";
}

export function contentDifference(manifest: PublishManifest, own: readonly InputDescription[]): string | undefined {
  const theirs = manifest.inputs;
  if (own.length !== theirs.length)
    return `the number of inputs is ${own.length}, and ${theirs.length} at the publisher`;
  const summary = ({ label, fileCount, hash }: InputDescription): string =>
    `"${label.prefix.slice(0, -1) || "."}" (${fileCount} files, hash ${hash})`;
  const differences = own.flatMap((input, position) => {
    const other = theirs[position];
    return other && other.hash !== input.hash ? [`it has ${summary(input)}, and the publisher ${summary(other)}`] : [];
  });
  return differences[0];
}
