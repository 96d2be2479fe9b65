import { type Item, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { dxaShortTitle } from "../items.ts";
import type { ModelBuild, ModelBuilder } from "../model/build.ts";
import type { Condition } from "../model/types.ts";

/** The spellings of each operator, at the position that is its number in DXA. */
const OPERATORS = [
  ["="],
  [">", "greater", "greaterthan"],
  ["<", "less", "lessthan"],
  ["<>", "!=", "notequal", "notequals"],
  ["equals", "stringequals"],
  ["contains"],
  ["startswith"],
  ["endswith"],
];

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
    xml.elements(xml.child(group.data, "Conditions")).flatMap((condition) => innerCondition(condition, group, build)),
  );
  const Description = xml.textOf(xml.child(group.data, "Description")) || undefined;
  const TargetGroup = { Id: group.id, Title: group.title, Description, Conditions };
  return [{ $type: "TargetGroupCondition", TargetGroup, Negate }];
}

function innerCondition(condition: XmlElement, group: Item, build: ModelBuild): Condition | Condition[] {
  const { context } = build;
  const Negate = condition.attributes.Type === "Exclude";
  const refuse = (problem: string): never => {
    const message = `A condition of the target group "${group.title}" ${problem}. Correct the condition.`;
    throw new BlockpressError("BAD_ITEM", message, { file: group.file, line: condition.line });
  };
  if (condition.name === "TargetGroupCondition")
    return groupCondition(context.follow(xml.child(condition, "TargetGroup"), group), Negate, build);

  const { Operator: spelling = "" } = condition.attributes;
  const Operator = OPERATORS.findIndex((all) => all.includes(spelling.toLowerCase().replace(/[\s_-]/g, "")));
  if (Operator < 0) refuse(`has the unknown operator "${spelling}"`);
  const Value = xml.textOf(xml.child(condition, "Value"));
  if (condition.name === "CustomerCharacteristicCondition")
    return {
      $type: "CustomerCharacteristicCondition",
      Name: xml.childText(condition, "Title"),
      Operator,
      Value,
      Negate,
    };

  if (condition.name !== "KeywordCondition") refuse(`is of the unknown kind ${condition.name}`);
  if (!Number.isFinite(Number(Value))) refuse(`needs a number, not "${Value}"`);
  const link = xml.child(condition, "Keyword");
  const title = context.follow(link, group)?.title ?? link?.attributes["xlink:title"];
  const TrackingKeyTitle = title && dxaShortTitle(title);
  // DXA writes true here whatever the condition says.
  return { $type: "TrackingKeyCondition", TrackingKeyTitle, Operator, Value: Number(Value), Negate: true };
}
