import type { HtmlOptions } from "../blocks/html/index.ts";
import type { ImageOptions } from "../blocks/page/images/copier.ts";
import type { ReplacementOptions } from "../blocks/page/resolve-labels.ts";
import type { RichTextOptions } from "../blocks/page/rich-text/resolve-rich-text.ts";
import type { RedirectOptions } from "../blocks/site/redirects.ts";
import type { TemplateOptions } from "../blocks/templates/index.ts";
import type { ViewModelOptions } from "../blocks/view-models/index.ts";
import type { XpmOptions } from "../blocks/xpm/index.ts";
import type { Chain, Step } from "../pipeline/chain.ts";
import type { Settings } from "../pipeline/settings.ts";

/** A chain: its steps, or an edit of the default chain. */
export type ChainConfig = Chain | readonly Step[] | ((standard: Chain) => Chain);

/** Every option is optional. docs/configuration.md gives the defaults. */
export interface Config extends ViewModelOptions {
  /** Exports (folders or zips) and folders of loose XML; later ones win. In a config file, relative to that file. */
  content?: string | readonly string[];
  /** The store. In a config file, relative to that file. */
  out?: string;
  /** By title, TCM URI or number. The default is every website. */
  publications?: readonly (string | number)[];
  /** URL globs: `*` stands for any part of one step, `**` for any number of steps. */
  pages?: Partial<Settings["pages"]>;
  binaries?: Partial<Settings["binaries"]>;
  /** Publish the values of configuration components, and the design's source archives. They may be secret. */
  publishConfiguration?: boolean;
  /** `default`, `templates`, or the name of one of `chains`. */
  pipeline?: string;
  /** Named chains. One called `default` changes the default chain, which the others then start from. */
  chains?: Record<string, ChainConfig>;
  /** The chain for the pages of a page template, by the template's title. */
  pageTemplates?: Record<string, string>;
  target?: Settings["target"];
  /** Also write a website. Options turn it on too. */
  html?: boolean | HtmlOptions;
  /** Also write smaller copies of images, for `srcset`. Options turn it on too. */
  images?: boolean | ImageOptions;
  /** Also write a search index for each site, and a search box in its pages. It turns `html` on, unless that is `false`. */
  search?: boolean;
  /** A folder that is copied to the store's root. In a config file, relative to that file. */
  static?: string;
  /** Linked in each page after the standard stylesheet: paths from the store's root, or full URLs. */
  stylesheets?: readonly string[];
  /** A warning fails the publish, and nothing is written. */
  strict?: boolean;
  /** Threads, this one included. The default is one per core, for as many as the work keeps busy. */
  workers?: number;
  concurrency?: number;
  timeout?: number;
  limits?: Partial<Settings["limits"]>;
  links?: Partial<Settings["links"]>;
  regions?: Partial<Settings["regions"]>;
  labels?: Partial<Settings["labels"]> & ReplacementOptions;
  richText?: RichTextOptions;
  redirects?: RedirectOptions;
  /** Where the store will be served, such as `https://example.com/shop/`. */
  baseUrl?: string;
  xpm?: XpmOptions;
  /** For `pipeline: "templates"`. */
  templates?: TemplateOptions;
}

/** What blocks see of the config: all that may decide the output. */
export type BlockConfig = Readonly<
  Omit<Config, "content" | "out" | "publications" | "strict" | "workers" | "concurrency" | "timeout">
>;

export function blockConfigOf(config: Config): BlockConfig {
  const { content, out, publications, strict, workers, concurrency, timeout, ...deciding } = config;
  return Object.freeze(deciding);
}

/** Gives a config its type. */
export function defineConfig(config: Config): Config {
  return config;
}
