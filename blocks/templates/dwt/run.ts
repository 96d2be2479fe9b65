import { type PackageItem, type RegionOutline, regionsOf } from "../../../pipeline/index.ts";
import { marked } from "../markers.ts";
import { renderOf } from "../render.ts";
import { withoutEscapes } from "./escapes.ts";
import { evaluate, type Results } from "./evaluate.ts";
import { inserted } from "./insert.ts";
import { itemValue } from "./items.ts";
import { lookUp } from "./paths.ts";
import { type Body, DwtFault, type Expression, type Insertion, type Region } from "./syntax.ts";
import { asText, type Iteration, isTrue, type Scope, type Value } from "./values.ts";

interface RunScope extends Scope {
  warn(fault: DwtFault): void;
}

/** Runs a body in Tridion's order: its regions, then every `${}`, then every `@@`. No result is scanned again. */
export async function runBody({ parts, order }: Body, scope: RunScope): Promise<string> {
  const regions = new Map<Region, string>();
  for (const part of parts) {
    if (typeof part === "object" && "body" in part) regions.set(part, await runRegion(part, scope));
  }
  const results = await evaluateAll(order, scope);
  let text = "";
  // The template's own text since the last value, and whether escapes have made part of it.
  let [own, hasEscapes] = ["", false];
  const finished = (): string => (hasEscapes && renderOf(scope.pkg).isPresentation ? withoutEscapes(own) : own);
  // What has been inserted since the template's own text.
  let before = "";
  for (const part of parts) {
    if (typeof part === "string") {
      own += part;
      before = "";
      continue;
    }
    const isInsertion = part.kind === "insertion";
    const piece = isInsertion ? inserted(results.get(part), part, before, scope) : (regions.get(part) ?? "");
    before += piece;
    if (isInsertion && part.isLiteral) [own, hasEscapes] = [own + piece, true];
    else {
      text += finished() + piece;
      [own, hasEscapes] = ["", false];
    }
  }
  return text + finished();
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

async function runRegion(region: Region, scope: RunScope): Promise<string> {
  const { kind, expression, order, offset, body } = region;
  const value = await evaluateAt(offset, expression, await evaluateAll(order, scope), scope);
  if (kind === "repeat") return runRepeat(asText(value), region, scope);
  return isTrue(value) ? runBody(body, scope) : "";
}

async function runRepeat(path: string, repeat: Region, scope: RunScope): Promise<string> {
  const { pkg, context, presentation, region: outer } = scope;
  // In `name="@@Value@@"` a region is meant, even if a loop variable such as `Field` has taken its name.
  const meant = repeat.order.length > 0 && pkg.items.findLast(({ properties }) => properties.region === path);
  const item = meant || pkg.get(path.trim());
  const list = item ? itemValue(item, scope) : lookUp(path.trim(), scope);
  const own = regionAt(item?.properties.region, scope);
  const names = item?.name === "PageRegions" && item.type === "names" ? item.value : [];
  let text = "";
  for (const [index, iteration] of iterationsOf(list, item, repeat, scope).entries()) {
    const variables = [pkg.push("TemplateRepeatIndex", "number", index), ...iteration(scope)];
    scope.region = own ?? regionAt(names[index], scope) ?? outer;
    text += await runBody(repeat.body, scope);
    for (const variable of variables) pkg.remove(variable);
  }
  scope.presentation = presentation;
  scope.region = outer;
  const isMarked = own && repeat.isInText && context.settings.target === "staging";
  return isMarked ? marked("PageRegion", { path: own.path }, text) : text;
}

function regionAt(path: string | undefined, { context }: Scope): RegionOutline | undefined {
  if (path === undefined) return undefined;
  return regionsOf<RegionOutline>(context.outline).findLast((region) => region.path === path);
}

/** `item` is the Package item that the repeat names, if it names a whole one. */
function iterationsOf(list: Value, item: PackageItem | undefined, { offset }: Region, scope: RunScope): Iteration[] {
  if (list === undefined || (typeof list === "object" && list.iterations)) return list?.iterations?.() ?? [];
  if (item && item.name !== "Field") {
    const message = `"${item.name}" is a ${item.type} item and no list, so the repeat has one turn, with its text as Value. Push it with the type presentations, or as an array with the type data.`;
    scope.warn(new DwtFault("DWT_NOT_A_LIST", message, offset));
  }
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
