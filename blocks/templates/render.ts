import type { Item, Package, PageContext, Presentation } from "../../pipeline/index.ts";
import { Attachments } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { DwtSettings } from "./options.ts";

/** The properties of an `Output` that is a DXA R2 model, and so is data for a web application and not a file to serve. */
export const R2_OUTPUT = { Format: "R2" } as const;

/** One run of a page template or component template: what Tridion's blocks get from their engine. */
export interface Render {
  /** Absent if a `.dwt` file of your own stands in for a template that the content lacks. */
  readonly template: Item | undefined;
  /** The building block that the running port stands for. Absent if the content lacks it. */
  readonly buildingBlock: Item | undefined;
  /** Tridion's context variables. A component's render gets a shallow copy, and no page sees another's. */
  readonly variables: Map<string, unknown>;
  /** Whether a component template is running, as opposed to the page's. */
  readonly isPresentation: boolean;
  /** Whether the result is published on its own, so that it must be the same whichever page asks for it. */
  readonly isStandalone: boolean;
  /** Runs a component template on a new Package, and gives the text of its `Output`. */
  renderPresentation(presentation: Presentation): Promise<string>;
  /** Resolves the `tcdl:` tags in markup that goes into a model. In an `Output` of markup, the engine does so itself. */
  resolveTcdl(markup: string): Promise<string>;
  /** Renders a dynamic presentation to `entities/<n>/<component>-<template>.json`. */
  publishPresentation(presentation: Presentation): Promise<void>;
  /** Set it, in any of a page's renders, to publish no `Output` for that page. */
  isPageWithheld: boolean;
}

export const renders = new Attachments<Package, Render & { readonly dwt: DwtSettings }>();

/**
 * The Packages whose `Output` is code and not markup, so that editors' text in it is not HTML-encoded. Sites keep
 * stylesheets, scripts and other plain files as text fields on pages of that extension.
 */
export const codePackages = new WeakSet<Package>();

/** The render that a Package belongs to. */
export function renderOf(pkg: Package): Render {
  const render = renders.get(pkg);
  if (render) return render;
  const message = "No template is running on this Package. Run the block as a port.";
  throw new BlockpressError("BAD_BLOCK", message);
}

/** The functions and the trust in rich text that the templates of a Package's render work with. */
export function settingsOf(pkg: Package): DwtSettings {
  return renders.get(pkg)?.dwt ?? { functions: {}, trusted: false };
}

export function componentToRender({ componentId }: Presentation, context: PageContext): Item {
  const component = context.item(componentId);
  if (component?.type === "Component") return component;
  const message = `The component "${context.place(componentId)?.path ?? componentId}" is not in the content, so it cannot be rendered. Add the export that holds it.`;
  throw new BlockpressError("MISSING_ITEM", message, context.outline);
}
