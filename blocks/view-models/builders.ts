import type { PageContext } from "../../pipeline/index.ts";
import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { isOrExtends } from "./model.ts";
import type { ModelBuilder, ModelSource, Values } from "./module.ts";
import { provenanceOf, setProvenance } from "./provenance.ts";

/** Passes a model through the builders that want it. A page, region or entity has the result as its `model`. */
export function runBuilders(
  builders: readonly ModelBuilder[],
  mapped: Values | undefined,
  source: ModelSource,
  context: PageContext,
): Values | undefined {
  const provenance = mapped && provenanceOf(mapped);
  const part = "view" in source ? source : undefined;
  let values = mapped;
  if (part && values) part.model = values;
  for (const builder of builders) {
    if (!(builder.model ? isOrExtends(provenance?.model, builder.model) : part)) continue;
    const replacement = call(builder, values, source, context);
    if (replacement && replacement !== values) {
      values = { ...replacement };
      if (provenance && !provenanceOf(values)) setProvenance(values, provenance);
      if (part) part.model = values;
    }
  }
  return values;
}

function call(
  { name, build }: ModelBuilder,
  values: Values | undefined,
  source: ModelSource,
  context: PageContext,
): object | undefined {
  let result: unknown;
  try {
    result = build(values, source, context);
  } catch (error) {
    if (error instanceof BlockpressError) throw error;
    const message = `The model builder "${name}" failed: ${messageOf(error)}`;
    throw new BlockpressError("MODEL_BUILDER_FAILED", message, {}, { cause: error });
  }
  if (result instanceof Promise) {
    // Its failure would otherwise end the process.
    result.catch(() => {});
    const message = `The model builder "${name}" is async. Builders cannot wait; do that work in a block.`;
    throw new BlockpressError("MODEL_BUILDER_FAILED", message);
  }
  if (result === undefined || (typeof result === "object" && result !== null && !Array.isArray(result))) return result;
  throw new BlockpressError("MODEL_BUILDER_FAILED", `The model builder "${name}" must return a model, or nothing.`);
}
