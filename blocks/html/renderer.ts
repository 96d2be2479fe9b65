import type { ElementContent } from "hast";
import {
  type Entity,
  encodePath,
  type FieldValue,
  impliedSchema,
  type PageContext,
  type PageModel,
  type Region,
} from "../../pipeline/index.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Views } from "../view-models/index.ts";
import type { RegisteredView, ViewKind } from "../view-models/module.ts";
import { provenanceOf, rdfaOf, rdfaPropertyOf, xpathOf } from "../view-models/provenance.ts";
import type {
  ContainerHelpers,
  EntityHelpers,
  Markup,
  PageHelpers,
  RegionHelpers,
  ViewHelpers,
} from "../view-models/view.ts";
import { fieldComment, presentationComment, type RegionSettings, regionComment } from "../xpm/comments.ts";
import { xpmOf } from "../xpm/index.ts";
import { htmlPathOf, stylesheetLink } from "./addresses.ts";
import { genericEntity, genericValue } from "./generic-entity.ts";
import { genericPage, genericRegion } from "./generic-page.ts";
import { image } from "./images.ts";
import { sharedParts } from "./includes.ts";
import { copyOf, h, marked, nodesOf } from "./markup.ts";
import { languageMenu, pageMenu } from "./menus.ts";
import { pagerOf } from "./pager.ts";
import { richText } from "./rich-text.ts";
import { searchBox } from "./search/box.ts";
import { sharedElements } from "./write-markup.ts";

/** What the page's views are inside of. */
interface Scope {
  entity: Entity | undefined;
  level: number;
}

const OUTSIDE: Scope = { entity: undefined, level: 1 };

/** DXA's view for a page of any kind. It stands in for a page view that no module has. */
const GENERAL_PAGE = "GeneralPage";

export interface ViewSet {
  registry: Views;
  /** The render functions that are known not to change the markup that helpers give them. */
  builtIn: ReadonlySet<unknown>;
}

/** Runs the views of one page, and puts RDFa and XPM comments on what they give. */
export class Renderer {
  /** The ids of the lists that were shown with a pager. */
  readonly pagedLists = new Set<string>();
  readonly #context: PageContext;
  readonly #views: ViewSet;
  /** Absent while it renders for all pages at once. */
  readonly #subject: Pick<ViewHelpers, "page" | "address"> | undefined;
  readonly #mainEntity: Entity | undefined;
  /** The models and regions whose views are running, so that one that shows itself does not do so for ever. */
  readonly #running: [object, unknown][] = [];
  readonly #ids = new Set<string>();
  #runningUserViews = 0;

  constructor(context: PageContext, views: ViewSet, subject?: Pick<ViewHelpers, "page" | "address">) {
    this.#context = context;
    this.#views = views;
    this.#subject = subject;
    this.#mainEntity = subject && mainEntityOf(subject.page.regions);
  }

  /** With no page of its own it asks the context for one, which ends the sharing. */
  get #page(): PageModel {
    return this.#subject?.page ?? (this.#context.outline as never);
  }

  page(): ElementContent[] {
    const { view, model, regions } = this.#page;
    const render = this.#renderOf("page", view, GENERAL_PAGE);
    const own: Omit<PageHelpers, keyof ContainerHelpers> = {
      searchBox: () => searchBox(this.#context),
      stylesheet: () => stylesheetLink(this.#context),
      navigation: (kind) => (kind === "languages" ? languageMenu(this.#context) : pageMenu(kind, this.#context)),
    };
    const html = Object.assign(this.#containerHelpers(regions), own);
    return nodesOf(render ? this.#call(render, model, html) : genericPage(model, html));
  }

  #call<Helpers>(render: (model: never, html: Helpers) => Markup, model: object | undefined, html: Helpers): Markup {
    const count = this.#views.builtIn.has(render) ? 0 : 1;
    this.#runningUserViews += count;
    const markup = render((model ?? {}) as never, html);
    this.#runningUserViews -= count;
    return markup;
  }

  /** A part of an included page, rendered once for all pages unless its views ask which page they are on. */
  #shared(part: Region | Entity): ElementContent[] | undefined {
    const addresses = this.#subject && sharedParts.get(part);
    if (!addresses) return undefined;
    const nodes = this.#context.shared(part, (context) => {
      const renderer = new Renderer(context, this.#views);
      const own = copyOf(
        nodesOf("fields" in part ? renderer.#entity(part, undefined, OUTSIDE) : renderer.#region(part)),
      );
      for (const node of own) if (node.type === "element") sharedElements.set(node, addresses);
      return own;
    });
    return nodes && this.#runningUserViews > 0 ? copyOf(nodes) : nodes;
  }

  #renderOf<Kind extends ViewKind>(kind: Kind, ...names: (string | undefined)[]): RegisteredView<Kind>["render"] {
    for (const name of names) {
      const render = name === undefined ? undefined : this.#views.registry.view(kind, name)?.render;
      if (render) return render;
    }
    return undefined;
  }

  /** A view that another view names must exist: unlike a template's, that is no matter of the content. */
  #namedRender<Kind extends ViewKind>(kind: Kind, name: string): RegisteredView<Kind>["render"] {
    const render = this.#renderOf(kind, name);
    if (render) return render;
    const message = `A view asks for the ${kind} view "${name}", which no module renders. Correct the name, or register it.`;
    throw new BlockpressError("MISSING_VIEW", message);
  }

  #helpers(scope: Scope): ViewHelpers {
    const html: ViewHelpers = {
      page: this.#subject?.page as PageModel,
      address: this.#subject?.address,
      context: this.#context,
      label: (key, ...values) => this.#context.getLabel(key, undefined, values.length > 0 ? values : undefined),
      uniqueId: (name) => this.#uniqueId(name),
      entity: (entity, view) => entity && this.#entity(entity, view, scope),
      image(given, attributes) {
        const entity = given && entityOf(given);
        return entity && image(entity, attributes);
      },
      value: (value) => this.#value(value, scope, html),
      field: (model, name, element) => this.#field(model, name, element as FieldElement, html),
    };
    if (this.#subject) return html;
    const ofPage = { get: () => this.#page, enumerable: true };
    return Object.defineProperties(html, { page: ofPage, address: ofPage });
  }

  #uniqueId(name: string): string {
    // The id depends on what else the page shows, so pages cannot share this markup.
    void this.#page;
    let id = name;
    for (let count = 2; this.#ids.has(id); count++) id = `${name}_${count}`;
    this.#ids.add(id);
    return id;
  }

  #entityHelpers({ entity: self = metadataHolder(this.#page), level }: Scope): EntityHelpers {
    const pager = (): Markup => {
      this.pagedLists.add(self.id);
      return pagerOf(self, this.#context);
    };
    return Object.assign(this.#helpers({ entity: self, level }), { self, level, pager });
  }

  #containerHelpers(regions: Region[]): ContainerHelpers {
    const own: Omit<ContainerHelpers, keyof ViewHelpers> = {
      region: (given, view) =>
        typeof given === "string"
          ? regionsAt(regions, given).map((region) => this.#region(region, view))
          : given && this.#region(given, view),
      regions: (...except) => regions.filter(({ name }) => !except.includes(name)).map((each) => this.#region(each)),
    };
    return Object.assign(this.#helpers(OUTSIDE), own);
  }

  #region(region: Region, view?: string): Markup {
    const shared = view ? undefined : this.#shared(region);
    if (shared) return shared;
    const { defaultView } = this.#context.settings.regions;
    const render = view ? this.#namedRender("region", view) : this.#renderOf("region", region.view, defaultView);
    const html: RegionHelpers = Object.assign(this.#containerHelpers(innerRegions(region)), {
      self: region,
      entities: () => region.entities.map((entity) => this.#shared(entity) ?? this.#entity(entity, undefined, OUTSIDE)),
    });
    const xpm = xpmOf(region);
    this.#enter(region, render, view ?? region.view, "region");
    const content = render ? this.#call(render, region.model, html) : genericRegion(region.model, html);
    this.#running.pop();
    const comment = xpm?.title === undefined ? undefined : regionComment(xpm as RegionSettings);
    const isUnindexed = this.#context.config.search && (region.include || sharedParts.has(region));
    const attributes = { typeof: "Region", resource: region.name, ...(isUnindexed && { dataPagefindIgnore: "all" }) };
    const shown = marked(content, { attributes, comment }, "div");
    if (!xpm || !region.include) return shown;
    const { url, title } = region.include;
    const edit = h("a", { href: encodePath(htmlPathOf(url)), title: `Edit ${title}` }, `Edit ${title}`);
    return h("div.xpm-include", h("div.xpm-button", edit), shown);
  }

  /** `given` is an entity, the model of one, or the model of an embedded value. */
  #entity(given: object, view: string | undefined, outer: Scope): Markup {
    const entity = entityOf(given);
    const model = entity === given ? entity.model : given;
    const ownView = entity?.view ?? (model && provenanceOf(model)?.model.view);
    const render = view ? this.#namedRender("entity", view) : this.#renderOf("entity", ownView);
    const level = outer.entity ? outer.level + 1 : entity && entity === this.#mainEntity ? 1 : 2;
    const html = this.#entityHelpers({ entity: entity ?? outer.entity, level });

    this.#enter(model ?? given, render, view ?? ownView, "entity");
    const content = render
      ? this.#call(render, model, html)
      : entity
        ? genericEntity(entity, html)
        : genericValue(given, html);
    this.#running.pop();

    const xpm = entity && xpmOf(entity);
    const marks = {
      attributes: model && rdfaOf(model),
      classes: entity?.htmlClasses,
      comment: xpm && presentationComment(xpm),
    };
    return marked(content, marks, entity?.isEmbedded ? "span" : "div");
  }

  #enter(shown: object, render: unknown, view: string | undefined, kind: ViewKind): void {
    if (this.#running.some(([other, otherRender]) => other === shown && otherRender === render)) {
      const message = `The view "${view}" shows its own ${kind} with itself, without end. Name another view.`;
      throw new BlockpressError("VIEW_CYCLE", message);
    }
    this.#running.push([shown, render]);
  }

  #field(model: object, name: string, element: FieldElement, html: ViewHelpers): Markup {
    const given = (model as Record<string, unknown>)[name] ?? [];
    const values: unknown[] = Array.isArray(given) ? given : [given];
    const commentFor = (index: number): string | undefined => {
      const xpath = xpathOf(model, name, index);
      return xpath && fieldComment(xpath);
    };
    if (values.length === 0) {
      // Editors need something to click on, to fill it.
      const comment = commentFor(0);
      return comment && marked(h(typeof element === "string" ? element : "span"), { comment }, "span");
    }
    const property = rdfaPropertyOf(model, name);
    const attributes = property === undefined ? undefined : { property };
    return values.map((value, index) => {
      const content = typeof element === "function" ? element(value, index) : h(element ?? "div", html.value(value));
      const nodes = nodesOf(content);
      const isInline = nodes.every((node) => node.type !== "element" || /^(img|picture)$/.test(node.tagName));
      return marked(nodes, { attributes, comment: commentFor(index) }, isInline ? "span" : "div");
    });
  }

  #value(value: unknown, scope: Scope, html: ViewHelpers): Markup {
    if (Array.isArray(value)) return value.map(html.value);
    if (typeof value !== "object" || value === null) return value === undefined || value === null ? "" : String(value);
    if (!isFieldValue(value)) return html.entity(value);
    if (value.type === "richText") return richText(value, html);
    if (value.type === "entity") return html.entity(value);
    return genericValue(value, this.#entityHelpers({ ...scope, level: scope.level + 1 }));
  }
}

type FieldElement = string | ((value: unknown, index: number) => Markup) | undefined;

const FIELD_TYPES: readonly unknown[] = ["richText", "entity", "keyword", "link", "embedded"];

/** A model may have a property called `type` too. */
function isFieldValue(value: object): value is Exclude<FieldValue, string | number> {
  return !("$type" in value) && "type" in value && FIELD_TYPES.includes(value.type);
}

function entityOf(given: object): Entity | undefined {
  return isFieldValue(given) && given.type === "entity" ? given : provenanceOf(given)?.entity;
}

function innerRegions({ regions, included }: Region): Region[] {
  return included ? [...regions, ...included] : regions;
}

/** Several, if Dyndle's grouping repeats a name. */
function regionsAt(regions: Region[], path: string): Region[] {
  const end = path.indexOf("\\");
  if (end < 0) return regions.filter(({ name }) => name === path);
  return regionsAt(regionsAt(regions, path.slice(0, end)).flatMap(innerRegions), path.slice(end + 1));
}

/** The first presentation of the page itself; one in a hero region only if there is no other. */
function mainEntityOf(regions: Region[]): Entity | undefined {
  const own = regions.filter(({ include }) => !include);
  const first = (some: Region[]): Entity | undefined =>
    some.reduce<Entity | undefined>((found, each) => found ?? each.entities[0] ?? first(each.regions), undefined);
  return first(own.filter(({ name }) => name !== "Hero")) ?? first(own);
}

/** What holds an embedded value of a page's or a region's metadata. */
function metadataHolder({ id, title, schema = impliedSchema("Metadata"), metadata }: PageModel): Entity {
  return { type: "entity", id, title, schema, view: undefined, isExpanded: true, fields: {}, metadata };
}
