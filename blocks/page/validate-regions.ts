import {
  type Container,
  defineBlock,
  type PageContext,
  type Presentation,
  type RegionRules,
} from "../../pipeline/index.ts";
import { templateOf } from "./grouping.ts";
import { EXTRACTORS } from "./order.ts";
import { placementIn } from "./placement.ts";

/** Checks the page and each native region against its region schema. A violation is a warning, and nothing is dropped. */
export const validateRegions = defineBlock({
  name: "Validate Regions",
  reads: ["Page"],
  runsAfter: EXTRACTORS,
  run(pkg, context) {
    if (context.variant !== undefined) return;
    const page = pkg.value("Page", "page");
    const placement = placementIn(pkg, page);

    function check(
      container: Container & { path: string; line?: number },
      presentations: readonly Presentation[],
    ): void {
      const schema = container.regionSchemaId ? context.schema(container.regionSchemaId) : undefined;
      const rules = schema?.region;
      for (const { code, problem, rule } of rules ? violationsOf(rules, container, presentations, context) : []) {
        const subject = container === page ? "The page" : `The region "${container.path}"`;
        const message = `${subject} ${problem}, but its schema "${schema?.title}" ${rule}. Correct the page or the schema.`;
        context.warn(code, message, { file: page.file, ...(container.line && { line: container.line }) });
      }
      for (const region of container.regions) {
        const own = placement.inRegion(region);
        if (!own) continue;
        const declaredId = rules?.nested.find(({ name }) => name === region.name)?.schemaId;
        if (declaredId && declaredId !== region.regionSchemaId) {
          const [named, declared] = [region.regionSchemaId, declaredId].map((id) => titleOf(id, context));
          const parent = container === page ? "the page's" : "its parent's";
          const message = `The region "${region.path}" names the schema "${named}", but ${parent} schema "${schema?.title}" declares "${declared}" for it. Correct the page or the schema.`;
          context.warn("REGION_SCHEMA", message, { file: page.file, line: region.line });
        }
        check(region, own);
      }
    }
    check(page, placement.own);
  },
});

interface Violation {
  code: string;
  /** What the region does, and what its schema says. */
  problem: string;
  rule: string;
}

function violationsOf(
  { minOccurs, maxOccurs, types, nested }: RegionRules,
  container: Container & { path: string },
  presentations: readonly Presentation[],
  context: PageContext,
): Violation[] {
  const violations: Violation[] = [];
  const count = presentations.length;
  if (count < minOccurs || count > (maxOccurs ?? count)) {
    const problem = `has ${count} presentation${count === 1 ? "" : "s"} of its own`;
    const limit =
      maxOccurs === 0 ? "allows only regions in it (MaxOccurs 0)" : `allows at most ${maxOccurs} (MaxOccurs)`;
    const rule = count < minOccurs ? `needs at least ${minOccurs} (MinOccurs)` : limit;
    violations.push({ code: "REGION_OCCURRENCE", problem, rule });
  }
  for (const presentation of types.length > 0 ? presentations : []) {
    const item = context.item(presentation.componentId);
    if (!item) continue;
    const { schema } = context.rawFields(item);
    const meets = ({ schemaId, templateId }: RegionRules["types"][number]): boolean =>
      (!schemaId || schemaId === schema?.id) && (!templateId || templateId === presentation.templateId);
    if (types.some(meets)) continue;
    const template = templateOf(presentation, context)?.title ?? presentation.missingTemplate;
    violations.push({
      code: "REGION_TYPE",
      problem: `has "${item.title}" (${describeType(schema?.title, template)})`,
      rule: `allows only ${allowedTypes(types, context)} (TypeConstraint)`,
    });
  }
  for (const { name, isMandatory } of nested) {
    if (!isMandatory || container.regions.some((region) => region.name === name)) continue;
    const path = container === context.outline ? name : `${container.path}\\${name}`;
    violations.push({ code: "REGION_MISSING", problem: `lacks the region "${path}"`, rule: "makes it mandatory" });
  }
  return violations;
}

function allowedTypes(types: RegionRules["types"], context: PageContext): string {
  return types
    .map(({ schemaId, templateId }) => describeType(titleOf(schemaId, context), titleOf(templateId, context)))
    .join(", or ");
}

function titleOf(id: string | undefined, context: PageContext): string | undefined {
  return id && (context.place(id)?.title ?? "(not in the content)");
}

function describeType(schema: string | undefined, template: string | undefined): string {
  return [schema && `schema "${schema}"`, template && `template "${template}"`].filter(Boolean).join(" with ");
}
