import type { Block } from "../../pipeline/index.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { extractComponentsFromPage, extractComponentsFromRegions } from "../page/extract-components.ts";
import { dxaPorts } from "./dxa/index.ts";
import type { TemplateOptions } from "./options.ts";
import type { CodeStep } from "./plan.ts";
import { cleanupTemplate } from "./tridion/cleanup.ts";
import { convertXmlToHtml } from "./tridion/convert-xml-to-html.ts";
import { enableInlineEditing } from "./tridion/inline-editing.ts";
import { linkResolver } from "./tridion/link-resolver.ts";
import { publishBinariesInPackage } from "./tridion/publish-binaries-in-package.ts";

const VENDOR = "Tridion.ContentManager.Templating.Templates";

/** Finds the TypeScript block that stands for a building block. */
export class Registry {
  readonly #own = new Map<string, Block | "skip">();
  readonly #builtIn = new Map<string, Block>();

  constructor({ ports = {}, skip = [] }: TemplateOptions) {
    const builtIn = {
      [`${VENDOR}.ExtractComponentsFromPageTemplate`]: extractComponentsFromPage,
      [`${VENDOR}.ExtractComponentsFromRegionsTemplate`]: extractComponentsFromRegions,
      [`${VENDOR}.PublishBinariesInPackageTemplate`]: publishBinariesInPackage,
      [`${VENDOR}.LinkResolverTemplate`]: linkResolver,
      [`${VENDOR}.CleanupTemplate`]: cleanupTemplate,
      [`${VENDOR}.ConvertXmlToHtmlTemplate`]: convertXmlToHtml,
      ...dxaPorts,
    };
    for (const [className, block] of Object.entries(builtIn)) this.#builtIn.set(familyName(className), block);
    for (const [name, block] of Object.entries(ports)) {
      if (block?.kind !== "page")
        throw new BlockpressError("BAD_CONFIG", `The port for "${name}" is not a block. Make it with defineBlock.`);
      this.#own.set(name.toLowerCase(), block);
    }
    for (const name of skip) this.#own.set(name.toLowerCase(), "skip");
  }

  /** The config comes first. It may name a class with all, some or none of its namespace, or give the block's title. */
  find({ className, title }: CodeStep): Block | "skip" | undefined {
    const segments = className?.split(".") ?? [];
    for (const name of [...segments.map((_, start) => segments.slice(start).join(".")), title]) {
      const own = this.#own.get(name.toLowerCase());
      if (own) return own;
    }
    // No export that we have holds the inline editing blocks, so their exact classes are unknown.
    const isVendors = className === undefined || className.startsWith("Tridion.");
    if (isVendors && /enable ?inline ?editing/i.test(`${className} ${title}`)) return enableInlineEditing;
    return className ? this.#builtIn.get(familyName(className)) : undefined;
  }
}

/** Vendors move classes between namespaces from one version to the next. A customer's class of the same name is another. */
function familyName(className: string): string {
  const segments = className.toLowerCase().split(".");
  return [...segments.slice(0, -1).slice(0, 2), segments.at(-1)].join(".");
}
