import { type Item, xml } from "../../../../pipeline/index.ts";
import { conditionsOf, contextExpressionsOf, type GroupCondition } from "../conditions.ts";
import { dxaShortTitle } from "../items.ts";
import type { ModelBuild, ModelBuilder } from "../model/build.ts";
import { textValue } from "../model/fields.ts";
import type { Condition } from "../model/types.ts";

/** Lists the context expressions under which a presentation is shown or hidden. */
export const contextExpressionsBuilder: ModelBuilder = {
  entity(model, { conditions }, { context }) {
    const sides = contextExpressionsOf(conditions, context).map(([side, titles]) => [side, textValue(titles)]);
    if (sides.length === 0) return;
    const ContextExpressions = { $type: "ContentModelData", ...Object.fromEntries(sides) };
    model.ExtensionData = { ...model.ExtensionData, ContextExpressions };
  },
};

/** Spells out the target groups that a presentation is for, or not for. */
export const targetGroupsBuilder: ModelBuilder = {
  entity(model, { conditions = [] }, build) {
    const { context } = build;
    const $values = conditions.flatMap(({ targetGroupId, negate }) =>
      groupCondition(context.item(targetGroupId, context.outline), negate, build),
    );
    if ($values.length > 0)
      model.ExtensionData = { ...model.ExtensionData, TargetGroupConditions: { $type: "Condition[]", $values } };
  },
};

function groupCondition(group: Item | undefined, Negate: boolean, build: ModelBuild): Condition[] {
  if (!group) return [];
  const Conditions = build.within(group, 0, () =>
    conditionsOf(group, build.context).flatMap((condition) => innerCondition(condition, group, build)),
  );
  const Description = xml.textOf(xml.child(group.data, "Description")) || undefined;
  const TargetGroup = { Id: group.id, Title: group.title, Description, Conditions };
  return [{ $type: "TargetGroupCondition", TargetGroup, Negate }];
}

function innerCondition(condition: GroupCondition, group: Item, build: ModelBuild): Condition | Condition[] {
  if (condition.kind === "group") return groupCondition(condition.group, condition.Negate, build);
  if (condition.kind === "characteristic") {
    const { Name, Operator, Value, Negate } = condition;
    return { $type: "CustomerCharacteristicCondition", Name, Operator, Value, Negate };
  }
  const { link, Operator, Value, Negate } = condition;
  const title = build.context.follow(link, group)?.title ?? link?.attributes["xlink:title"];
  return { $type: "TrackingKeyCondition", TrackingKeyTitle: title && dxaShortTitle(title), Operator, Value, Negate };
}
