import { posix } from "node:path";
import {
  type Binary,
  defineBlock,
  entitiesOf,
  type Keyword,
  type Package,
  type PageContext,
  regionsOf,
} from "../../pipeline/index.ts";
import { isFieldValue } from "./to-json.ts";

/** The part of a published file's name that no escaping changes. */
const FILE_MARK = /_tcm\d+-\d+/g;

/** Publishes the file of every binary item in the Package, and notes its URL in the item's `PublishedPath`. */
export const publishBinaries = defineBlock({
  name: "Publish Binaries",
  runsAfter: ["Resolve Links"],
  run(pkg, context) {
    const items = pkg.ofType("binary");
    const shown = items.some(({ properties }) => properties.LinkedFrom) ? filesShown(pkg, context) : undefined;
    for (const { value, properties } of items) {
      if (shown && properties.LinkedFrom && value.state === "present" && !shown.has(markOf(value))) continue;
      const url = properties.PublishedPath ?? context.publishBinary(value);
      if (url) properties.PublishedPath = url;
    }
  },
});

/**
 * The marks of the files that the page uses, if its view models may have dropped some. HTML views can reach fields
 * that their model dropped, so with HTML every linked file is published.
 */
function filesShown({ model: page }: Package, { settings }: PageContext): Set<string | undefined> | undefined {
  if (settings.html || !entitiesOf(page).some((entity) => entity.model)) return undefined;
  const marks = new Set<string>();
  // A model is the user's own shape, so a file's URL may be in any of its strings.
  const walk = (value: unknown): void => {
    if (typeof value === "string") for (const mark of value.match(FILE_MARK) ?? []) marks.add(mark);
    else if (typeof value === "object" && value !== null) for (const inner of shownParts(value)) walk(inner);
  };
  for (const { metadata, model, extra } of [page, ...regionsOf(page)]) walk([metadata, model, extra]);
  walk([page.meta, entitiesOf(page)]);
  return marks;
}

/** What the JSON has of a value. An entity's model takes the place of its fields; a list's files have all its results. */
function shownParts(value: object): unknown[] {
  if (Array.isArray(value)) return value;
  if ("toJSON" in value && typeof value.toJSON === "function") return [value.toJSON()];
  if (!isFieldValue(value)) return Object.values(value);
  if (value.type === "entity")
    return [value.media?.url, value.model ?? [value.fields, value.metadata], value.items, value.extra];
  return [value.type === "richText" ? value.tree : "fields" in value ? value.fields : (value as Keyword).metadata];
}

function markOf({ path }: Binary): string | undefined {
  return posix.parse(path).name.match(FILE_MARK)?.at(-1);
}
