// The blocks that `--html` adds. Their code is loaded only when a chain has them.
import type { PluggableList } from "unified";
import { defineBlock, defineSiteBlock } from "../../pipeline/index.ts";
import { RESOLVERS } from "../page/order.ts";
import { loadPlugins } from "../page/plugins.ts";
import { hasCore, loadViews } from "../view-models/index.ts";

export interface HtmlOptions {
  /** rehype plugins, run on each page's whole document before its addresses are made relative. */
  plugins?: PluggableList | undefined;
}

/** Writes the page's HTML to its own URL. */
export const writeHtml = defineBlock({
  name: "Write HTML",
  reads: ["Model"],
  runsAfter: [...RESOLVERS, "Add Navigation", "Resolve Redirect", "Map View Models", "Publish Binaries"],
  async setup(config) {
    const { writePage } = await import("./write-html.ts");
    const plugins = await loadPlugins(typeof config.html === "object" ? config.html.plugins : []);
    const core = hasCore(config) ? (await import("./core/index.ts")).coreViews : undefined;
    const builtIn = new Set<unknown>(Object.values(core ?? {}).flatMap((byName) => Object.values(byName)));
    return { writePage, plugins, views: { registry: await loadViews(config, core), builtIn } };
  },
  run: (pkg, context, _parameters, { writePage, views, plugins }) => writePage(pkg, context, views, plugins),
});

/** Writes the stylesheet, the refresh pages of the redirect list, and a home page and a 404 page where there are none. */
export const writeHtmlSiteFiles = defineSiteBlock({
  name: "Write HTML Site Files",
  setup: async () => (await import("./site-files.ts")).writeSiteFiles,
  run: (context, _parameters, write) => write(context),
});

/** Writes one `sitemap.xml` for all sites of the store, if the config has a `baseUrl`. */
export const writeSitemapXml = defineSiteBlock({
  name: "Write Sitemap XML",
  setup: async () => (await import("./sitemap-xml.ts")).writeSitemap,
  run: (context, _parameters, write) => write(context),
});

/** Writes the site's search index, from the HTML of its pages, and the script of the search box. */
export const writeSearchIndex = defineSiteBlock({
  name: "Write Search Index",
  setup: async () => (await import("./search/write-index.ts")).loadIndexWriter(),
  run: (context, _parameters, write) => write(context),
});
