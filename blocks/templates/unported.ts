import { type PageOutline, presentationsOf, type SharedFault, type Site } from "../../pipeline/index.ts";
import { isDefined } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { type CodeStep, codeSteps, planFact, type Step } from "./plan.ts";
import { Registry } from "./registry.ts";

/** The building blocks with no port that some pages need. It runs no template. */
export function unportedBlocks(site: Site, pages: readonly PageOutline[]): { fault: SharedFault; page: string }[] {
  const registry = new Registry(site.config.templates ?? {});
  return pages.flatMap((page) => unportedOn(page, site, registry).map((fault) => ({ fault, page: page.url })));
}

export function unportedOn(page: PageOutline, site: Site, registry: Registry): SharedFault[] {
  return plansOn(page, site).flatMap((plan) => unportedIn(plan, registry));
}

/** A page's template, and the component templates that it can be expected to run. */
export function plansOn(page: PageOutline, site: Site): Step[] {
  const pagePlan = readablePlan(page.templateId, site);
  // DXA's page model runs no component templates, but for the dynamic ones.
  const isR2 = codeSteps(pagePlan).some(({ className }) => className?.endsWith(".GeneratePageModel"));
  const templateIds = new Set(presentationsOf(page).map(({ templateId }) => templateId));
  const componentPlans = [...templateIds].map((id) => {
    const plan = readablePlan(id, site);
    return id && plan && (!isR2 || site.template(id)?.isDynamic) ? plan : undefined;
  });
  return [pagePlan, ...componentPlans].filter(isDefined);
}

export function unportedIn(plan: Step, registry: Registry): SharedFault[] {
  return codeSteps(plan)
    .filter((step) => !registry.find(step))
    .map((step) => ({ code: "UNPORTED_BLOCK", message: describe(step), file: step.file, templates: [plan.title] }));
}

/** A template that cannot be read has an error of its own, when it runs. */
function readablePlan(id: string | undefined, site: Site): Step | undefined {
  return id ? ifReadable(() => site.get(planFact, id)) : undefined;
}

function describe({ className, title, type }: CodeStep): string {
  const key = JSON.stringify(className ?? title);
  const state = type === undefined ? "is not in the content" : `(${type || "no Type"}) has no port`;
  return [
    className ? `The .NET building block ${className} has no port.` : `The building block "${title}" ${state}.`,
    `To port it, add to the config: templates: { ports: { ${key}: defineBlock({ name: "My port", run(pkg, context) {} }) } }`,
    `To skip it, add to the config: templates: { skip: [${key}] }`,
  ].join("\n");
}
