// The conditions of presentations and target groups, as both R2 and DD4T read them.

import { type Item, type Presentation, type Site, type XmlElement, xml } from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";

/** A target group stands for a context expression if its title is like `cx.isMobile`. */
const EXPRESSION = /^[\p{L}_][\p{L}\p{N}_]*\.[\p{L}_][\p{L}\p{N}_]*$/u;

/** The spellings of each operator, at the position that is its number in the models. */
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

/** One condition of a target group. */
export type GroupCondition =
  | { kind: "group"; group: Item | undefined; Negate: boolean }
  | { kind: "characteristic"; Name: string; Operator: number; Value: string; Negate: boolean }
  | { kind: "keyword"; link: XmlElement | undefined; Operator: number; Value: number; Negate: true };

/** The context expressions under which a presentation is shown or hidden. A side with none is left out. */
export function contextExpressionsOf(conditions: Presentation["conditions"], site: Site): [string, string[]][] {
  const expressions = (conditions ?? [])
    .map(({ targetGroupId: id, negate }) => ({ title: (site.item(id) ?? site.place(id))?.title ?? "", negate }))
    .filter(({ title }) => EXPRESSION.test(title));
  const sides = groupBy(expressions, ({ negate }) => negate);
  return [false, true].flatMap((negate): [string, string[]][] => {
    const titles = sides.get(negate)?.map(({ title }) => title);
    return titles ? [[negate ? "Exclude" : "Include", titles]] : [];
  });
}

export function conditionsOf(group: Item, site: Site): GroupCondition[] {
  return xml.elements(xml.child(group.data, "Conditions")).map((condition) => conditionOf(condition, group, site));
}

function conditionOf(condition: XmlElement, group: Item, site: Site): GroupCondition {
  const Negate = condition.attributes.Type === "Exclude";
  const refuse = (problem: string): never => {
    const message = `A condition of the target group "${group.title}" ${problem}. Correct the condition.`;
    throw new BlockpressError("BAD_ITEM", message, { file: group.file, line: condition.line });
  };
  if (condition.name === "TargetGroupCondition")
    return { kind: "group", group: site.follow(xml.child(condition, "TargetGroup"), group), Negate };

  const { Operator: spelling = "" } = condition.attributes;
  const Operator = OPERATORS.findIndex((all) => all.includes(spelling.toLowerCase().replace(/[\s_-]/g, "")));
  if (Operator < 0) refuse(`has the unknown operator "${spelling}"`);
  const Value = xml.textOf(xml.child(condition, "Value"));
  if (condition.name === "CustomerCharacteristicCondition")
    return { kind: "characteristic", Name: xml.childText(condition, "Title"), Operator, Value, Negate };

  if (condition.name !== "KeywordCondition") refuse(`is of the unknown kind ${condition.name}`);
  if (!Number.isFinite(Number(Value))) refuse(`needs a number, not "${Value}"`);
  // DXA and DD4T write true here whatever the condition says.
  return { kind: "keyword", link: xml.child(condition, "Keyword"), Operator, Value: Number(Value), Negate: true };
}
