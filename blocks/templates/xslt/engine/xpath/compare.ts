import { stringValue } from "../tree/node.ts";
import type { Comparison } from "./syntax.ts";
import { asBoolean, asNumber, asString, isNodeSet, type NodeSet, type Value } from "./values.ts";

type Compare = (left: Value, right: Value) => boolean;

function isEqual(left: Value, right: Value): boolean {
  if (typeof left === "boolean" || typeof right === "boolean") return asBoolean(left) === asBoolean(right);
  if (typeof left === "number" || typeof right === "number") return asNumber(left) === asNumber(right);
  return asString(left) === asString(right);
}

/** A comparison holds for a node-set if it holds for some node. Only against a boolean does the whole set count. */
function forSomeNode(holds: Compare): Compare {
  const compare: Compare = (left, right) => {
    if (typeof left === "boolean" && typeof right === "object") return holds(left, asBoolean(right));
    if (typeof right === "boolean" && typeof left === "object") return holds(asBoolean(left), right);
    if (isNodeSet(left)) return left.some((node) => compare(stringValue(node), right));
    if (isNodeSet(right)) return right.some((node) => holds(left, stringValue(node)));
    return holds(left, right);
  };
  return compare;
}

function shareString(left: NodeSet, right: NodeSet): boolean {
  const strings = new Set(left.map(stringValue));
  return right.some((node) => strings.has(stringValue(node)));
}

const someEqual = forSomeNode(isEqual);

export const COMPARISONS: Record<Comparison, Compare> = {
  "=": (left, right) =>
    isNodeSet(left) && isNodeSet(right) && left.length > 1 ? shareString(left, right) : someEqual(left, right),
  "!=": forSomeNode((left, right) => !isEqual(left, right)),
  "<": forSomeNode((left, right) => asNumber(left) < asNumber(right)),
  "<=": forSomeNode((left, right) => asNumber(left) <= asNumber(right)),
  ">": forSomeNode((left, right) => asNumber(left) > asNumber(right)),
  ">=": forSomeNode((left, right) => asNumber(left) >= asNumber(right)),
};
