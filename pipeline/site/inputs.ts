import { readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import { ifReadable, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import { stampOf } from "../../support/paths.ts";
import type { Content } from "../content/content.ts";
import type { PublicationView } from "../content/publication-view.ts";
import { describeReference, resolveReference, unidentifiedTarget } from "../content/references.ts";
import { type ItemType, itemNumber, parseUri, typeInWords } from "../content/uri.ts";
import { type BuildInputs, defineInput, type Input } from "../facts/fact.ts";
import { filesIn } from "./own-folders.ts";

/** The inputs of a run that has no store behind it, and so no failed pages and no cache. */
export function inputsWithoutStore(
  content: Content,
  { settings, config }: Pick<BuildInputs, "settings" | "config">,
): BuildInputs {
  return { content, settings, config, absentPages: new Set(), cacheKeys: {} };
}

/** An input that the index alone answers, so that it is cheap to work out again. */
export interface Lookup<Value> extends Input {
  value(view: PublicationView, argument: string): Value;
}

function defineLookup<Value>(name: string, value: Lookup<Value>["value"]): Lookup<Value> {
  const fingerprint: Input["fingerprint"] = ({ content }, publication, argument) =>
    hashOf(JSON.stringify(value(content.view(publication), argument) ?? null));
  return { ...defineInput({ name, fingerprint, isUntouchedBy: () => true }), value };
}

function describeItem({ content }: BuildInputs, publication: number, id: string): string {
  const title = content.view(publication).place(id)?.title;
  return `${typeInWords(parseUri(id)?.type ?? "Publication")} ${title ? `"${title}" (${id})` : id}`;
}

export const itemInput = defineInput({
  name: "item",
  fingerprint: ({ content }, publication, id) => content.view(publication).signature(id, "hash") ?? "",
  stamp: ({ content }, publication, id) => content.view(publication).signature(id, "stamp"),
  isUntouchedBy: (editedItems, id) => !editedItems.has(itemNumber(id)),
  describe: describeItem,
});

export const UNIDENTIFIED = "?";

/** Its fingerprint is the target's id, {@link UNIDENTIFIED} if a damaged file may hold the target, or empty. */
export const referenceInput = defineInput({
  name: "link",
  fingerprint: ({ content }, publication, reference) =>
    resolveReference(reference, content, content.view(publication)) ??
    (unidentifiedTarget(reference, content) ? UNIDENTIFIED : ""),
  isUntouchedBy: () => true,
  describe: (_inputs, _publication, reference) => `the target of the link to ${describeReference(reference)}`,
});

/** Its fingerprint is the size of a multimedia component's file, empty if it is missing, or why it is refused. Pages do not depend on the bytes. */
export const binaryInput = defineInput({
  name: "binary",
  fingerprint: ({ content }, _publication, location) => orReason(() => String(content.file(location)?.size ?? "")),
  describe: (_inputs, _publication, location) => `binary ${describeReference(location)}`,
});

/** For the few pages that do read a multimedia component's file. */
export const binaryBytesInput = defineInput({
  name: "bytes of binary",
  fingerprint: ({ content }, _publication, location) => orReason(() => hashOf(content.file(location)?.read() ?? "")),
  stamp: ({ content }, _publication, location) => ifReadable(() => content.file(location)?.stamp),
  describe: (_inputs, _publication, location) => `binary ${describeReference(location)}`,
});

/** A folder's hash is that of its files' names. */
export function hashOfFile(path: string): string {
  return orReason(() => hashOf(statSync(path).isDirectory() ? filesIn(path).join("\0") : readFileSync(path)));
}

/** What cannot be read has the reason for its fingerprint. */
function orReason(fingerprint: () => string): string {
  try {
    return fingerprint();
  } catch (error) {
    return messageOf(error);
  }
}

export const fileInput = defineInput({
  name: "file",
  fingerprint: (_inputs, _publication, path) => hashOfFile(path),
  stamp(_inputs, _publication, path) {
    const stats = statSync(path, { throwIfNoEntry: false });
    // A folder's times do not tell of changes further down.
    return stats?.isFile() ? stampOf(stats) : undefined;
  },
  describe: (_inputs, _publication, path) => `file ${relative("", path)}`,
});

/** Its argument is a page's id, a space and a path. Only site blocks read it, so it is checked after the pages have run. */
export const pageFileInput = defineInput({
  name: "file of page",
  fingerprint({ pageFiles }, publication, argument) {
    const space = argument.indexOf(" ");
    return pageFiles?.hash(publication, argument.slice(0, space), argument.slice(space + 1)) ?? "";
  },
  describe: (_inputs, _publication, argument) => argument.slice(argument.indexOf(" ") + 1),
});

export const cacheKeyInput = defineInput({
  name: "cache key of the block",
  fingerprint: ({ cacheKeys }, _publication, block) => cacheKeys[block] ?? "",
});

export const absentPagesInput = defineInput({
  name: "set of failed pages",
  fingerprint: ({ absentPages }) => hashOf([...absentPages].sort().join()),
});

/** Its fingerprint is the publication's kept pages as JSON, or empty. */
export const keptPagesInput = defineInput({
  name: "set of kept pages",
  fingerprint: ({ keptPages }, publication) => keptPages?.[publication] ?? "",
});

/** Its fingerprint is the publications' numbers, or empty if the store holds every website. */
export const chosenSitesInput = defineInput({
  name: "choice of publications",
  fingerprint: ({ chosenSites }) => [...new Set(chosenSites)].sort((a, b) => a - b).join(),
});

export const placeLookup = defineLookup("place of", (view, id) => view.place(id));
export const childrenLookup = defineLookup("contents of", (view, id) => view.children(id));
export const typeLookup = defineLookup("list of every", (view, type) => view.list(type as ItemType));
export const multimediaLookup = defineLookup("list of multimedia", (view) =>
  view.list("Component", (listed) => listed.isMultimedia === true),
);
export const titleLookup = defineLookup("search for", (view, typeAndTitle) => {
  const space = typeAndTitle.indexOf(" ");
  const title = typeAndTitle.slice(space + 1);
  return view.list(typeAndTitle.slice(0, space) as ItemType, (listed) => listed.title === title);
});
