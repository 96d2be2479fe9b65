import { posix } from "node:path";
import { type Binary, defineBlock, entitiesOf, type Package, type PageContext } from "../../pipeline/index.ts";
import { entityJson, pageJson } from "./to-json.ts";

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
 * The files that the page's JSON names, if view models may have left some out. HTML views can reach fields that their
 * model dropped, so with HTML every linked file is published.
 */
function filesShown({ model }: Package, { settings }: PageContext): Set<string | undefined> | undefined {
  const entities = entitiesOf(model);
  if (settings.html || !entities.some((entity) => entity.model)) return undefined;
  // A list's own files have its results whole, whatever the list's model takes of them.
  const listed = entities.flatMap(({ items = [] }) => items.map(entityJson));
  return new Set(JSON.stringify([pageJson(model, true), listed]).match(FILE_MARK));
}

function markOf({ path }: Binary): string | undefined {
  return posix.parse(path).name.match(FILE_MARK)?.at(-1);
}
