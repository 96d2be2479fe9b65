import { contextExpressionsOf } from "../conditions.ts";
import type { ModelBuilder } from "../model/build.ts";
import { textValue } from "../model/fields.ts";

/** Lists the context expressions under which a presentation is shown or hidden. */
export const contextExpressionsBuilder: ModelBuilder = {
  entity(model, { conditions }, { context }) {
    const sides = contextExpressionsOf(conditions, context).map(([side, titles]) => [side, textValue(titles)]);
    if (sides.length === 0) return;
    const ContextExpressions = { $type: "ContentModelData", ...Object.fromEntries(sides) };
    model.ExtensionData = { ...model.ExtensionData, ContextExpressions };
  },
};
