import { type Container, type Item, type Presentation, type Site, xml } from "../../../../pipeline/index.ts";
import { attempt } from "../../../../support/diagnostics.ts";
import { contextExpressionsOf } from "../../dxa/conditions.ts";
import { FIELD_TYPES, revisionDateOf } from "../../dxa/items.ts";
import { NO_ITEM } from "../../links.ts";
import { removeMarkers } from "../../markers.ts";
import { planFact } from "../../plan.ts";
import { renderOf } from "../../render.ts";
import { warnOfUnresolved } from "../../unresolved.ts";
import { readRendered } from "../output/text.ts";
import type { ModelBuild } from "./build.ts";
import { componentOf } from "./component.ts";
import { hasMetadata, metadataFieldsOf } from "./fields.ts";
import { containerOf, identityOf } from "./items.ts";
import type { Component, ComponentPresentation, ExtensionData, Template } from "./types.ts";

/** The context variable that tells a component template that a DD4T page will read its output. */
export const CALLED_FROM_PAGE = "CalledFromDynamicDelivery";

interface ShownPresentation extends Presentation {
  component: Item;
}

/** The presentations of a page or region, but for those whose component the content lacks. */
export function shownIn({ presentations }: Container, { context }: ModelBuild): ShownPresentation[] {
  return presentations.flatMap((presentation) => {
    const component = context.item(presentation.componentId, context.outline);
    return component ? { ...presentation, component } : [];
  });
}

export function templateOf(item: Item, build: ModelBuild): Template {
  const { context, options } = build;
  const isOld = options.generation === 1;
  return {
    ...(item.type === "PageTemplate"
      ? { FileExtension: context.template(item.id)?.extension ?? "" }
      : { OutputFormat: xml.childText(item.data, "OutputFormat") }),
    RevisionDate: revisionDateOf(item, context),
    MetadataFields: hasMetadata(item, build) ? metadataFieldsOf(item, isOld ? 0 : options.level, build) : undefined,
    Folder: options.omits.folders ? undefined : containerOf(item, context),
    ...identityOf(item, build),
    ...(isOld && { OwningPublication: undefined }),
  };
}

function isDynamic({ templateId }: Presentation, site: Site): boolean {
  return templateId !== undefined && site.template(templateId)?.isDynamic === true;
}

export function presentationOf(
  source: Presentation,
  build: ModelBuild,
  Component: Component,
  RenderedContent?: string,
): ComponentPresentation {
  const { context, options } = build;
  const { templateId, missingTemplate, conditions } = source;
  const template = templateId ? context.item(templateId, context.outline) : undefined;
  const Title = missingTemplate ?? (templateId && context.place(templateId)?.title) ?? "";
  return {
    Component,
    ComponentTemplate: template
      ? templateOf(template, build)
      : { OutputFormat: "", RevisionDate: revisionDateOf(undefined, context), Id: NO_ITEM, Title },
    RenderedContent,
    IsDynamic: isDynamic(source, context),
    OrderOnPage: 0,
    ExtensionData: options.isDxa ? contextExpressions(conditions, context) : undefined,
  };
}

/** Runs a presentation's template, and makes of its output what the page holds. */
export async function renderedPresentation(
  source: ShownPresentation,
  page: ModelBuild,
): Promise<ComponentPresentation> {
  const build = page.fresh();
  const { pkg, context, options } = build;
  if (isDynamic(source, context)) {
    await renderOf(pkg).publishPresentation(source);
    return presentationOf(source, build, componentOf(source.component, 0, build));
  }
  const output = await render(source, build);
  const read = readRendered(output);
  if (read) return presentationOf(source, build, read.component, read.indexData);
  const component = componentOf(source.component, options.generation === 1 ? 1 : options.level, build);
  return presentationOf(source, build, component, await finished(output, build));
}

/** Does to markup what the deployer would. In an R2 model, what looks like a tag is an editor's text. */
async function finished(output: string, { pkg, context }: ModelBuild): Promise<string> {
  if (output.startsWith("{") && attempt(() => JSON.parse(output))) return output;
  const markup = removeMarkers(await renderOf(pkg).resolveTcdl(output));
  warnOfUnresolved(markup, context);
  return markup;
}

/** A template that is absent, or that only names a view, gives no output: the page builds the component itself. */
async function render(source: Presentation, { pkg, context }: ModelBuild): Promise<string> {
  if (!source.templateId || !context.get(planFact, source.templateId)) return "";
  const render = renderOf(pkg);
  const before = render.variables.get(CALLED_FROM_PAGE);
  render.variables.set(CALLED_FROM_PAGE, true);
  const output = await render.renderPresentation(source);
  if (before === undefined) render.variables.delete(CALLED_FROM_PAGE);
  else render.variables.set(CALLED_FROM_PAGE, before);
  return output;
}

function contextExpressions(conditions: Presentation["conditions"], site: Site): ExtensionData | undefined {
  const sides = contextExpressionsOf(conditions, site);
  const fields = sides.map(([Name, Values]) => [Name, { Name, Values, FieldType: FIELD_TYPES.text }]);
  return sides.length > 0 ? { ContextExpressions: Object.fromEntries(fields) } : undefined;
}
