import {
  type Block,
  type BlockConfig,
  type Item,
  itemNumber,
  Package,
  type PackageItem,
  type PageContext,
  type Parameter,
  type Presentation,
} from "../../pipeline/index.ts";
import { dictionary, getOrCreate } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { isCode } from "../../support/page-kinds.ts";
import { templateOf } from "../page/grouping.ts";
import { dwtFromFile, dwtFromItem } from "./dwt/block.ts";
import type { LinkSource } from "./links.ts";
import { removeMarkers } from "./markers.ts";
import type { DwtOptions, DwtSettings } from "./options.ts";
import { asJson, asMarkup, isModel, outputOf, type TextItem, textItem } from "./output.ts";
import { planFact, type Step } from "./plan.ts";
import { emitRendered } from "./published-settings.ts";
import { Registry } from "./registry.ts";
import { codePackages, componentToRender, type Render, renders } from "./render.ts";
import type { TcdlHost } from "./tcdl/resolve.ts";
import { unportedIn, unportedOn } from "./unported.ts";
import { warnOfUnresolved } from "./unresolved.ts";

/** What stays the same from page to page. */
interface Engine {
  registry: Registry;
  dwt: DwtSettings;
  /** The block that runs a Dreamweaver template of the content. */
  dreamweaver(item: Item): Block;
  /** Stands in for component templates that are absent or have no source. */
  defaultComponentTemplate?: Block;
}

/** `own` are the options of one `dwt()` block, which come before the config's. */
export function createEngine({ templates = {}, richText }: BlockConfig, own: DwtOptions = {}): Engine {
  const functions = { ...templates.functions, ...own.functions };
  const stray = Object.keys(functions).find((name) => typeof functions[name] !== "function");
  if (stray !== undefined) throw new BlockpressError("BAD_CONFIG", `In functions, "${stray}" is not a function.`);
  const ports = { ...templates.ports, ...own.ports };
  const skip = [...(templates.skip ?? []), ...(own.skip ?? [])];
  // A block keeps its compiled template, and an edited template is a new item.
  const blocks = new WeakMap<Item, Block>();
  return {
    registry: new Registry({ ports, skip }),
    dwt: { functions, trusted: own.trusted ?? richText?.trusted ?? false },
    dreamweaver: (item) => getOrCreate(blocks, item, () => dwtFromItem(item)),
    defaultComponentTemplate: own.componentTemplate ? dwtFromFile(own.componentTemplate) : undefined,
  };
}

/** Runs one template on one Package. */
export class TemplateRender implements Render, TcdlHost {
  readonly template: Item | undefined;
  buildingBlock: Item | undefined;
  readonly variables: Map<string, unknown>;
  readonly isPresentation: boolean;
  readonly isStandalone: boolean;
  readonly #engine: Engine;
  readonly #pkg: Package;
  readonly #context: PageContext;
  /** The presentations being rendered, outermost first. */
  readonly #trail: readonly string[];
  readonly #page: PageState;
  /** The binaries of the presentations that are rendered into this one's output. */
  readonly #innerBinaries: PackageItem<"binary">[] = [];
  /** A port gets a presentation as it is, since it may read a model back. */
  #isRunningPort = false;

  constructor(engine: Engine, pkg: Package, context: PageContext, inner?: InnerRender) {
    const { templateId } = context.outline;
    this.template = inner ? inner.template : templateId ? context.item(templateId) : undefined;
    this.variables = new Map(inner?.variables);
    this.isPresentation = inner !== undefined;
    this.isStandalone = inner?.isStandalone ?? false;
    this.#engine = engine;
    this.#pkg = pkg;
    this.#context = context;
    this.#trail = inner?.trail ?? [];
    this.#page = inner?.page ?? { published: new Set(), inlined: [], isWithheld: false };
    renders.set(pkg, this);
  }

  get dwt(): DwtSettings {
    return this.#engine.dwt;
  }

  get linkSource(): LinkSource {
    const from = this.isStandalone ? undefined : this.#context.outline;
    return { from, binaries: [...this.#innerBinaries, ...this.#pkg.ofType("binary")] };
  }

  get isPageWithheld(): boolean {
    return this.#page.isWithheld;
  }

  set isPageWithheld(value: boolean) {
    this.#page.isWithheld = value;
  }

  /** Runs the page's own template. As in Tridion, a dynamic presentation that it shows is published on its own too. */
  async renderPage(): Promise<void> {
    const { outline } = this.#context;
    if (isCode(outline.extension)) codePackages.add(this.#pkg);
    await this.#runTemplate(`The page "${outline.title}"`, outline.missingTemplate);
    await this.resolveOutput();
    for (const presentation of this.isPageWithheld ? [] : this.#page.inlined) {
      if (templateOf(presentation, this.#context)?.isDynamic) await this.publishPresentation(presentation);
    }
  }

  async renderPresentation(presentation: Presentation): Promise<string> {
    return (await this.renderInner(presentation, !this.#isRunningPort)).text;
  }

  async renderInner(presentation: Presentation, isForMarkup = true): Promise<{ text: string; host: TcdlHost }> {
    this.#page.inlined.push(presentation);
    const { output, render } = await this.#renderComponent(presentation, false);
    this.#innerBinaries.push(...render.linkSource.binaries);
    const text = isForMarkup && !codePackages.has(this.#pkg) ? asMarkup(output) : output.value;
    return { text, host: render };
  }

  async resolveTcdl(markup: string): Promise<string> {
    if (!/<tcdl:/i.test(removeMarkers(markup))) return markup;
    const { resolveTcdl } = await import("./tcdl/resolve.ts");
    return resolveTcdl(markup, this, this.#context);
  }

  /** For an output that goes to the store, and not into another. */
  async resolveOutput(): Promise<void> {
    const output = textItem(this.#pkg, "Output");
    if (output && !isModel(output)) output.value = await this.resolveTcdl(output.value);
  }

  async publishPresentation(presentation: Presentation): Promise<void> {
    const { componentId, templateId = "" } = presentation;
    const path = `entities/${this.#context.publication.number}/${itemNumber(componentId)}-${itemNumber(templateId)}.json`;
    if (this.#page.published.has(path)) return;
    this.#page.published.add(path);
    const { output, render } = await this.#renderComponent(presentation, true);
    await render.resolveOutput();
    if (!isModel(output)) warnOfUnresolved(removeMarkers(output.value), this.#context);
    emitRendered(this.#context, path, asJson(output), [componentId]);
  }

  /** One that is published on its own takes nothing from this render. */
  async #renderComponent(presentation: Presentation, isOnItsOwn: boolean): Promise<Rendered> {
    const context = this.#context;
    const isStandalone = isOnItsOwn || this.isStandalone;
    const callers = isOnItsOwn ? [] : this.#trail;
    const { templateId, missingTemplate } = presentation;
    const component = componentToRender(presentation, context);
    const template = templateId ? context.item(templateId) : undefined;
    const name = `"${component.title}" (${component.id})${template ? ` with "${template.title}" (${template.id})` : ""}`;
    const trail = [...callers, name];
    if (callers.includes(name)) {
      const message = `A presentation renders itself: ${trail.slice(callers.indexOf(name)).join(" → ")}. Remove one of the links, or render it with another template.`;
      throw new BlockpressError("TEMPLATE_CYCLE", message, template ?? component);
    }
    const pkg = new Package();
    pkg.push("Component", "component", component);
    if (!isStandalone && codePackages.has(this.#pkg)) codePackages.add(pkg);
    const variables = isOnItsOwn ? undefined : this.variables;
    const inner = { template, variables, isStandalone, trail, page: this.#page };
    const missing = missingTemplate ?? (templateId && (context.place(templateId)?.title ?? templateId));
    const render = new TemplateRender(this.#engine, pkg, context, inner);
    const subject = `The component "${component.title}"`;
    return { output: await render.#runTemplate(subject, missing, this.#engine.defaultComponentTemplate), render };
  }

  async #runTemplate(subject: string, missing: string | undefined, fallback?: Block): Promise<TextItem> {
    const [context, { template }, { registry }] = [this.#context, this, this.#engine];
    const plan = template && context.get(planFact, template.id);
    if (plan) {
      const unported = unportedIn(plan, registry);
      if (unported[0]) {
        const shared = [...unported, ...unportedOn(context.outline, context, registry)];
        const message = [...new Set(shared.map((fault) => fault.message))].join("\n");
        throw new BlockpressError(unported[0].code, message, unported[0], { shared });
      }
      await this.#run(plan);
    } else if (fallback) await context.run([fallback], this.#pkg);
    else {
      const lacking = missing ? `its template "${missing}" is not in the content` : "it has no template";
      const cause = template ? `its template "${template.title}" has no source` : lacking;
      const message = `${subject} cannot be rendered: ${cause}. Give it a compound, Dreamweaver or XSLT template.`;
      throw new BlockpressError("NO_TEMPLATE", message, template ?? context.outline);
    }
    return outputOf(this.#pkg, `The template "${template?.title}"`, template);
  }

  async #run(step: Step): Promise<void> {
    const pkg = this.#pkg;
    const parameters = Object.entries(step.parameters).map(([name, value]) => pkg.push(name, "text", value));
    if (step.kind === "compound") for (const inner of step.steps) await this.#run(inner);
    else {
      this.buildingBlock = step.item;
      this.#isRunningPort = step.kind === "code" && !this.#engine.registry.stylesheetOf(step);
      const block = step.kind === "code" ? this.#engine.registry.find(step) : this.#engine.dreamweaver(step.item);
      if (typeof block === "object") await this.#context.run([withParameters(block, pkg)], pkg);
    }
    for (const item of parameters) pkg.remove(item);
  }
}

type Rendered = { output: TextItem; render: TemplateRender };

/** What a component's render takes from the one that asks for it. */
interface InnerRender {
  template: Item | undefined;
  variables: Map<string, unknown> | undefined;
  isStandalone: boolean;
  trail: readonly string[];
  page: PageState;
}

/** What all the renders of one page share. */
interface PageState {
  /** The paths of the dynamic presentations published so far. */
  published: Set<string>;
  /** The presentations rendered into the page so far. */
  inlined: Presentation[];
  isWithheld: boolean;
}

/** Fills the parameters that a block declares from the text items of those names. */
function withParameters(block: Block, pkg: Package): Block {
  const values = dictionary<string | number | boolean>();
  for (const [name, parameter] of Object.entries(block.parameters ?? {})) {
    const text = pkg.get(name, "text")?.value;
    if (text !== undefined) values[name] = parameterFromText(parameter, text);
  }
  return block.with(values);
}

/** Reads a value that a compound template gives as text. Text of the wrong kind stays text, for the check to refuse. */
function parameterFromText({ type }: Parameter, text: string): string | number | boolean {
  if (type === "number") return text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
  if (type === "boolean" && /^\s*(true|yes|1)\s*$/i.test(text)) return true;
  if (type === "boolean" && /^\s*(false|no|0)\s*$/i.test(text)) return false;
  return text;
}
