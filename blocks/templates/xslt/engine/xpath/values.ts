import { fail } from "../errors.ts";
import { stringValue, type TreeNode } from "../tree/node.ts";

/** Nodes in document order, each once. Node-sets are shared, so never change one. */
export type NodeSet = readonly TreeNode[];

/** A result tree fragment: the content of a variable, which takes `node-set()` to look into. */
export class Fragment {
  readonly root: TreeNode;

  constructor(root: TreeNode) {
    this.root = root;
  }
}

export type Value = string | number | boolean | NodeSet | Fragment;

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function isNodeSet(value: Value): value is NodeSet {
  return Array.isArray(value);
}

export function typeOf(value: Value): string {
  if (typeof value !== "object") return typeof value;
  return isNodeSet(value) ? "node-set" : "RTF";
}

export function asNodeSet(value: Value): NodeSet {
  if (isNodeSet(value)) return value;
  if (typeof value !== "object")
    return fail("failed", `A node-set is needed here, but the value is a ${typeof value}.`);
  return fail(
    "failed",
    "A node-set is needed here, but the value is a result tree fragment. Wrap it in msxsl:node-set().",
  );
}

/** XPath's `string()`. */
export function asString(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberToString(value);
  if (typeof value === "boolean") return String(value);
  const node = isNodeSet(value) ? value[0] : value.root;
  return node ? stringValue(node) : "";
}

export function asNumber(value: Value): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  const text = asString(value);
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

export function asBoolean(value: Value): boolean {
  return isNodeSet(value) ? value.length > 0 : Boolean(value);
}

/** The string of each node of a node-set, or the one string of any other value. */
export function asStrings(value: Value): string[] {
  return isNodeSet(value) ? value.map(stringValue) : [asString(value)];
}

/** JavaScript's shortest digits, but never with an exponent. */
function numberToString(number: number): string {
  const text = String(number);
  if (!text.includes("e")) return text;
  const [mantissa = "", exponent] = text.split("e");
  const digits = mantissa.replace(/\D/g, "");
  const point = Number(exponent) + 1;
  return (number < 0 ? "-" : "") + (point > 0 ? digits.padEnd(point, "0") : `0.${"0".repeat(-point)}${digits}`);
}
