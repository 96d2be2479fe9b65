import { renderOf } from "../render.ts";
import { evaluate, type Results } from "./evaluate.ts";
import { inserted } from "./insert.ts";
import { itemValue } from "./items.ts";
import { lookUp } from "./paths.ts";
import { type Body, DwtFault, type Expression, type Insertion, type Region } from "./syntax.ts";
import { asText, type Iteration, isTrue, type Scope, type Value } from "./values.ts";

/** Runs a body in Tridion's order: its regions, then every `${}`, then every `@@`. No result is scanned again. */
export async function runBody({ parts, order }: Body, scope: Scope): Promise<string> {
  const regions = new Map<Region, string>();
  for (const part of parts) {
    if (typeof part === "object" && "body" in part) regions.set(part, await runRegion(part, scope));
  }
  const results = await evaluateAll(order, scope);
  let text = "";
  // What has been inserted since the template's own text.
  let before = "";
  for (const part of parts) {
    let piece: string;
    if (typeof part === "string") piece = part;
    else if (part.kind === "insertion") piece = inserted(results.get(part), part.place, before, scope);
    else if (part.kind === "outerEscape") piece = renderOf(scope.pkg).isPresentation ? "" : part.text;
    else piece = regions.get(part) ?? "";
    before = typeof part === "string" ? "" : before + piece;
    text += piece;
  }
  return text;
}

/** The body of the first repeat with a name, at any depth. */
export function repeatNamed(name: string, { parts }: Body): Body | undefined {
  for (const part of parts) {
    if (typeof part !== "object" || !("body" in part)) continue;
    const found = part.kind === "repeat" && part.argument === name ? part.body : repeatNamed(name, part.body);
    if (found) return found;
  }
  return undefined;
}

async function runRegion(region: Region, scope: Scope): Promise<string> {
  const { kind, expression, order, offset, body } = region;
  const value = await evaluateAt(offset, expression, await evaluateAll(order, scope), scope);
  if (kind === "if") return isTrue(value) ? runBody(body, scope) : "";
  const { pkg, presentation } = scope;
  let text = "";
  for (const [index, iteration] of iterationsOf(asText(value), region, scope).entries()) {
    const variables = [pkg.push("TemplateRepeatIndex", "number", index), ...iteration(scope)];
    text += await runBody(body, scope);
    for (const item of variables) pkg.remove(item);
  }
  scope.presentation = presentation;
  return text;
}

function iterationsOf(path: string, { order }: Region, scope: Scope): Iteration[] {
  // In `name="@@Value@@"` a region is meant, even if a loop variable such as `Field` has taken its name.
  const region = order.length > 0 && scope.pkg.items.findLast(({ properties }) => properties.region === path);
  const list = region ? itemValue(region, scope) : lookUp(path.trim(), scope);
  if (list === undefined || (typeof list === "object" && list.iterations)) return list?.iterations?.() ?? [];
  // A single item is a list of one.
  return [({ pkg }) => [pkg.push("Field", "data", asText(list))]];
}

async function evaluateAll(insertions: readonly Insertion[], scope: Scope): Promise<Results> {
  const results: Results = new Map();
  for (const insertion of insertions)
    results.set(insertion, await evaluateAt(insertion.offset, insertion.expression, results, scope));
  return results;
}

async function evaluateAt(offset: number, expression: Expression, results: Results, scope: Scope): Promise<Value> {
  try {
    return await evaluate(expression, results, scope);
  } catch (error) {
    if (error instanceof DwtFault) error.offset ??= offset;
    throw error;
  }
}
