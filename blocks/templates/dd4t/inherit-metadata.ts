import type { Site } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { componentBlock, pageBlock } from "./change-model.ts";
import type { ModelBuild } from "./model/build.ts";
import { hasMetadata, metadataFieldsOf } from "./model/fields.ts";
import { mergeField, setField } from "./model/merge.ts";
import type { FieldSet } from "./model/types.ts";

type Action = "skip" | "replace" | "merge";

/** What becomes of a field that is there already: if it is single-valued, and if it is multi-valued. */
const MERGE_ACTIONS: Record<string, [single: Action, multiple: Action]> = {
  Skip: ["skip", "skip"],
  Replace: ["replace", "replace"],
  Merge: ["merge", "merge"],
  MergeMultiValueSkipSingleValue: ["skip", "merge"],
  MergeMultiValueReplaceSingleValue: ["replace", "merge"],
};

/** Adds the metadata of every structure group above the page. */
export const inheritPageMetadata = pageBlock((page, build, { MergeAction }) => {
  inherit(page.MetadataFields, containersOf(page.Id, build.context), build.options.level, MergeAction, build);
});

/** Adds the metadata of every folder above the component but the root. */
export const inheritComponentMetadata = componentBlock((component, build, { MergeAction }) => {
  const { generation, level } = build.options;
  const folders = containersOf(component.Id, build.context).slice(0, -1);
  inherit(component.MetadataFields, folders, generation === 1 ? 1 : level, MergeAction, build);
});

/** Nearest first. */
function containersOf(id: string, site: Site): string[] {
  const parentId = site.place(id)?.parentId;
  return parentId ? [parentId, ...containersOf(parentId, site)] : [];
}

function inherit(
  fields: FieldSet,
  ids: readonly string[],
  level: number,
  mergeAction: string,
  build: ModelBuild,
): void {
  const { context, options } = build;
  // 2.x reads the parameter as the wrong type, and so always merges.
  const [single, multiple] = actionsOf(options.generation === 1 ? mergeAction.trim() || "Skip" : "Merge");
  for (const container of ids.flatMap((id) => context.item(id) ?? [])) {
    if (!hasMetadata(container, build)) continue;
    const inherited = metadataFieldsOf(container, level, build);
    for (const { definition } of context.rawFields(container).metadata) {
      const field = inherited[definition.name];
      if (!field) continue;
      const action = definition.isMultiValue ? multiple : single;
      if (action === "merge") mergeField(fields, field);
      else if (action === "replace" || !Object.hasOwn(fields, field.Name)) setField(fields, field);
    }
  }
}

function actionsOf(name: string): [Action, Action] {
  const found = Object.entries(MERGE_ACTIONS).find(([each]) => each.toLowerCase() === name.toLowerCase());
  if (found) return found[1];
  const message = `MergeAction must be one of ${Object.keys(MERGE_ACTIONS).join(", ")}, not "${name}". Correct the template's parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}
