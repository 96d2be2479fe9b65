import type { ValuesOf } from "../../../../pipeline/index.ts";
import { partsOf } from "../../../../support/collections.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { didYouMean } from "../../../../support/suggest.ts";
import { inheritEntityMetadataBuilder, inheritPageMetadataBuilder } from "../builders/inherit-metadata.ts";
import { pageMetaBuilder } from "../builders/page-meta.ts";
import { contextExpressionsBuilder, targetGroupsBuilder } from "../builders/target-groups.ts";
import { eclBuilder } from "../ecl.ts";
import type { ModelBuilder, ModelOptions } from "./build.ts";

const DEFAULT_BUILDER = "DefaultModelBuilder";

const BUILDERS: ReadonlyMap<string, ModelBuilder> = new Map([
  // It makes the model that the others add to: see entity.ts and page.ts.
  [DEFAULT_BUILDER, {}],
  ["DefaultPageMetaModelBuilder", pageMetaBuilder],
  ["EclModelBuilder", eclBuilder],
  ["ContextExpressionsModelBuilder", contextExpressionsBuilder],
  ["AddTargetGroupsModelBuilder", targetGroupsBuilder],
  ["InheritMetadataPageModelBuilder", inheritPageMetadataBuilder],
  ["InheritMetadataEntityModelBuilder", inheritEntityMetadataBuilder],
]);

/** The parameters that Page Model and Entity Model share. */
export const MODEL_PARAMETERS = {
  expandLinkDepth: { type: "number", default: 0 },
  modelBuilderTypeNames: { type: "string", default: DEFAULT_BUILDER },
  schemasToEmbedInRichText: { type: "string", default: "" },
} as const;

export function modelOptionsOf(parameters: ValuesOf<typeof MODEL_PARAMETERS>): ModelOptions {
  const depth = parameters.expandLinkDepth;
  if (!Number.isInteger(depth) || depth < 0) {
    const message = `expandLinkDepth must be a whole number from 0, not ${depth}. Correct the template's parameter.`;
    throw new BlockpressError("BAD_PARAMETER", message);
  }
  return {
    depth,
    builders: buildersNamed(parameters.modelBuilderTypeNames),
    schemasToEmbed: partsOf(parameters.schemasToEmbedInRichText, ";"),
  };
}

function buildersNamed(list: string): ModelBuilder[] {
  // A .NET type name may have a namespace before it and an assembly after it.
  const names = partsOf(list, ";").map((name) => name.replace(/\s*,.*/s, "").replace(/.*\./s, ""));
  const builders = names.map((name) => {
    const builder = BUILDERS.get(name);
    if (builder) return builder;
    const hint = didYouMean(name, BUILDERS.keys()) || " Remove it, and do its work in a block of your own.";
    throw new BlockpressError(
      "UNKNOWN_MODEL_BUILDER",
      `modelBuilderTypeNames has the unknown builder "${name}".${hint}`,
    );
  });
  const start = names.lastIndexOf(DEFAULT_BUILDER);
  if (start < 0) {
    const message = `modelBuilderTypeNames lacks ${DEFAULT_BUILDER}, which makes the model that the others add to. Put it first.`;
    throw new BlockpressError("BAD_PARAMETER", message);
  }
  // The default builder starts afresh, so those before it have no effect.
  return builders.slice(start);
}
