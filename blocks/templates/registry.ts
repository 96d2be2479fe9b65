import type { Block, Item } from "../../pipeline/index.ts";
import { isDefined } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { extractComponentsFromPage, extractComponentsFromRegions } from "../page/extract-components.ts";
import { dd4tPorts } from "./dd4t/index.ts";
import { extractBinariesFromHtml } from "./dwt/mark-links.ts";
import { dxaPorts } from "./dxa/index.ts";
import type { TemplateOptions } from "./options.ts";
import type { CodeStep } from "./plan.ts";
import { imageResizer, passThrough } from "./stubs.ts";
import { cleanupTemplate } from "./tridion/cleanup.ts";
import { componentQuery } from "./tridion/component-query.ts";
import { convertHtmlToXml } from "./tridion/convert-html-to-xml.ts";
import { convertXmlToHtml } from "./tridion/convert-xml-to-html.ts";
import { inlineEditingForContent, inlineEditingForPage } from "./tridion/inline-editing.ts";
import { linkResolver } from "./tridion/link-resolver.ts";
import { publishBinariesInPackage } from "./tridion/publish-binaries-in-package.ts";
import { XSLT_TYPES, xsltFromItem } from "./xslt/block.ts";

const VENDOR = "Tridion.ContentManager.Templating.Templates";

/** By .NET class name. */
const BUILT_IN = {
  [`${VENDOR}.ExtractComponentsFromPageTemplate`]: extractComponentsFromPage,
  [`${VENDOR}.ExtractComponentsFromRegionsTemplate`]: extractComponentsFromRegions,
  [`${VENDOR}.PublishBinariesInPackageTemplate`]: publishBinariesInPackage,
  [`${VENDOR}.LinkResolverTemplate`]: linkResolver,
  [`${VENDOR}.CleanupTemplate`]: cleanupTemplate,
  [`${VENDOR}.ConvertXmlToHtmlTemplate`]: convertXmlToHtml,
  [`${VENDOR}.ConvertHtmlToXhtmlTemplate`]: convertHtmlToXml,
  [`${VENDOR}.ExtractBinariesFromHtmlTemplate`]: extractBinariesFromHtml,
  [`${VENDOR}.ComponentQueryTemplate`]: componentQuery,
  [`${VENDOR}.ImageResizerTemplate`]: imageResizer,
  [`${VENDOR}.ActivateTrackingTemplate`]: passThrough("Activate Tracking"),
  "Tridion.SiteEdit.Templating.EnableInlineEditingUI": inlineEditingForContent,
  "Tridion.SiteEdit.Templating.EnableUI": inlineEditingForPage,
  ...dxaPorts,
  ...dd4tPorts,
};

const BY_FAMILY = new Map<string, Block>(Object.entries(BUILT_IN).map(([name, block]) => [familyName(name), block]));

/** Finds the TypeScript block that stands for a building block. */
export class Registry {
  readonly #own = new Map<string, Block | "skip">();

  constructor({ ports = {}, skip = [] }: TemplateOptions) {
    for (const [name, block] of Object.entries(ports)) {
      if (block?.kind !== "page")
        throw new BlockpressError("BAD_CONFIG", `The port for "${name}" is not a block. Make it with defineBlock.`);
      this.#own.set(name.toLowerCase(), block);
    }
    for (const name of skip) this.#own.set(name.toLowerCase(), "skip");
  }

  /** The config comes first. */
  find(step: CodeStep): Block | "skip" | undefined {
    const own = this.#findOwn(step);
    if (own) return own;
    const stylesheet = this.stylesheetOf(step);
    if (stylesheet) return xsltFromItem(stylesheet);
    const { className, title } = step;
    const builtIn = className ? BY_FAMILY.get(familyName(className)) : undefined;
    // Exports often lack the inline editing blocks, and then only their titles are known.
    const isVendors = className === undefined || className.startsWith("Tridion.");
    if (builtIn || !isVendors || !/enable ?inline ?editing/i.test(`${className} ${title}`)) return builtIn;
    return /content/i.test(title) ? inlineEditingForContent : inlineEditingForPage;
  }

  /** The XSLT template that a step runs, unless the config replaces it. */
  stylesheetOf(step: CodeStep): Item | undefined {
    return XSLT_TYPES.includes(step.type ?? "") && !this.#findOwn(step) ? step.item : undefined;
  }

  /** The config may name a class with all, some or none of its namespace, or give the block's title. */
  #findOwn({ className, title }: CodeStep): Block | "skip" | undefined {
    const segments = className?.split(".") ?? [];
    const names = [...segments.map((_, start) => segments.slice(start).join(".")), title];
    return names.map((name) => this.#own.get(name.toLowerCase())).find(isDefined);
  }
}

/** Vendors move classes between namespaces from one version to the next. A customer's class of the same name is another. */
function familyName(className: string): string {
  const segments = className.toLowerCase().split(".");
  return [...segments.slice(0, -1).slice(0, 2), segments.at(-1)].join(".");
}
