import { groupBy } from "../../../../support/collections.ts";
import type { ModelBuilder } from "../model/build.ts";
import { textValue } from "../model/fields.ts";

/** A target group stands for a context expression if its title is like `cx.isMobile`. */
const EXPRESSION = /^[\p{L}_][\p{L}\p{N}_]*\.[\p{L}_][\p{L}\p{N}_]*$/u;

/** Lists the context expressions under which a presentation is shown or hidden. */
export const contextExpressionsBuilder: ModelBuilder = {
  entity(model, { conditions = [] }, { context }) {
    const expressions = conditions
      .map(({ targetGroupId: id, negate }) => ({ title: (context.item(id) ?? context.place(id))?.title ?? "", negate }))
      .filter(({ title }) => EXPRESSION.test(title));
    if (expressions.length === 0) return;
    const sides = Array.from(
      groupBy(expressions, ({ negate }) => (negate ? "Exclude" : "Include")),
      ([side, members]) => [side, textValue(members.map(({ title }) => title))],
    );
    const ContextExpressions = { $type: "ContentModelData", ...Object.fromEntries(sides) };
    model.ExtensionData = { ...model.ExtensionData, ContextExpressions };
  },
};
