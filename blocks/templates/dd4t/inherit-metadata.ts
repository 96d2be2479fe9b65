import { BlockpressError } from "../../../support/diagnostics.ts";
import { containersOf } from "../dxa/items.ts";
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
export const inheritPageMetadata = pageBlock((page, build) => {
  inherit(page.MetadataFields, containersOf(page.Id, build.context), build.options.level, build);
});

/** Adds the metadata of every folder above the component but the root. */
export const inheritComponentMetadata = componentBlock((component, build) => {
  const { generation, level } = build.options;
  const folders = containersOf(component.Id, build.context).slice(0, -1);
  inherit(component.MetadataFields, folders, generation === 1 ? 1 : level, build);
});

function inherit(fields: FieldSet, ids: readonly string[], level: number, build: ModelBuild): void {
  const { context, options } = build;
  const [single, multiple] = actionsOf(options.mergeAction);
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
