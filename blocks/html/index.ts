import type { Step } from "../../pipeline/chain.ts";
import type { RedirectOptions } from "../site-data/options.ts";
import type { Modules } from "../view-models/index.ts";
import type { XpmOptions } from "../xpm/index.ts";
import { writeSiteFiles } from "./site-files.ts";
import { writeSitemapXml } from "./sitemap-xml.ts";
import { writeHtml } from "./write-html.ts";

export interface HtmlOptions {
  baseUrl?: string | undefined;
  redirects?: RedirectOptions | undefined;
  xpm?: XpmOptions | undefined;
}

/** What `--html` adds to the end of the default chain. */
export function htmlBlocks(options: HtmlOptions, modules: Modules): Step[] {
  const sitemap = options.baseUrl ? [writeSitemapXml(options.baseUrl)] : [];
  return [writeHtml(options, modules), writeSiteFiles(options), ...sitemap];
}
