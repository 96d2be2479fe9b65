import { defineBlock, type Item, type ItemType, type PageContext, parseUri } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { compareTitles, inTitleOrder } from "../../../support/titles.ts";
import { evaluate } from "../dwt/evaluate.ts";
import { parseExpression } from "../dwt/parse-expression.ts";
import { DwtFault } from "../dwt/syntax.ts";
import { asNumber, asText, isTrue, type Scope, type Value } from "../dwt/values.ts";
import { linkTarget } from "../links.ts";
import { TEXT } from "../output.ts";
import { settingsOf } from "../render.ts";

/** Pushes the components of a folder as presentations: filtered, sorted and cut to a limit. */
export const componentQuery = defineBlock({
  name: "Component Query",
  parameters: {
    folder_Folder: TEXT,
    schema_Schema: TEXT,
    ComponentTemplateURI: TEXT,
    Filter: TEXT,
    SortBy: TEXT,
    SortDirection: { type: "string", default: "Ascending" },
    Limit: TEXT,
    TargetItemName: { type: "string", default: "Components" },
  },
  async run(pkg, context, parameters) {
    const { folder_Folder, schema_Schema, ComponentTemplateURI, Filter, SortBy, SortDirection, Limit } = parameters;
    const folderId =
      idOf("folder_Folder", folder_Folder, "Folder", context) ?? refuse("folder_Folder", "", "name a folder");
    const schemaId = idOf("schema_Schema", schema_Schema, "Schema", context);
    const templateId = idOf("ComponentTemplateURI", ComponentTemplateURI, "ComponentTemplate", context);
    if (!/^\s*(a|de)scending\s*$/i.test(SortDirection))
      refuse("SortDirection", SortDirection, "be Ascending or Descending");
    if (!/^\s*\d*\s*$/.test(Limit)) refuse("Limit", Limit, "be a whole number");

    const scope = { ...settingsOf(pkg), pkg, context };
    const passes = expressionOf("Filter", Filter.trim() || "true", scope);
    const keyOf = expressionOf("SortBy", SortBy.trim() || "Component.Title", scope);
    const found: { componentId: string; key: Value }[] = [];
    for (const component of componentsIn(folderId, context)) {
      if (schemaId && context.rawFields(component).schema?.id !== schemaId) continue;
      if (isTrue(await passes(component))) found.push({ componentId: component.id, key: await keyOf(component) });
    }
    const direction = /desc/i.test(SortDirection) ? -1 : 1;
    const presentations = found
      .sort((a, b) => direction * compare(a.key, b.key))
      .slice(0, Limit.trim() ? Number(Limit) : undefined)
      .map(({ componentId }) => ({ componentId, templateId }));
    pkg.push(parameters.TargetItemName, "presentations", presentations);
  },
});

function refuse(name: string, value: string, rule: string): never {
  throw new BlockpressError("BAD_PARAMETER", `${name} is "${value}", but must ${rule}. Correct the parameter.`);
}

function idOf(name: string, reference: string, type: ItemType, context: PageContext): string | undefined {
  if (/^\s*(tcm:0-0-0)?\s*$/.test(reference)) return undefined;
  const id = linkTarget(reference, context);
  return id && parseUri(id)?.type === type ? id : refuse(name, reference, `name a ${type} of the content`);
}

/** By title. What only excluded pages show stays private. */
function componentsIn(folderId: string, context: PageContext): Item[] {
  const ids = context.children(folderId).filter((id) => parseUri(id)?.type === "Component" && !context.isExcluded(id));
  return inTitleOrder(ids.flatMap((id) => context.item(id) ?? []));
}

/** A parameter as a Dreamweaver expression, which is evaluated with `Component` set. */
function expressionOf(name: string, source: string, scope: Scope): (component: Item) => Promise<Value> {
  const rethrow = (error: unknown): never => {
    if (!(error instanceof DwtFault)) throw error;
    throw new BlockpressError("BAD_PARAMETER", `In the parameter ${name}, "${source}": ${error.message}`);
  };
  try {
    const expression = parseExpression([source.replace(/^@@(.*)@@$|^\$\{(.*)\}$/s, "$1$2")], 0);
    return async (component) => {
      const item = scope.pkg.push("Component", "component", component);
      const value = await evaluate(expression, new Map(), scope).catch(rethrow);
      scope.pkg.remove(item);
      return value;
    };
  } catch (error) {
    return rethrow(error);
  }
}

function compare(left: Value, right: Value): number {
  const [a, b] = [asNumber(left), asNumber(right)];
  return a !== undefined && b !== undefined ? a - b : compareTitles(asText(left), asText(right));
}
