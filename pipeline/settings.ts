/** Bounds on input, far above real use. Past one, the input is refused at once. */
export interface Limits {
  /** Bytes in one XML file. An export's `index.xml` may be eight times as large. */
  fileSize: number;
  /** Levels of nested XML elements. */
  depth: number;
  /** Bytes that a zip unpacks to. */
  zipSize: number;
  /** Components and keywords loaded for one component presentation, by following links. */
  linkExpansion: number;
}

/** The plain options that any block may consult. docs/configuration.md describes each. */
export interface Settings {
  pipeline: string;
  target: "live" | "staging";
  html: boolean;
  /** Pages in progress at once, per thread. */
  concurrency: number;
  /** Milliseconds that a block may take for one page. */
  timeout: number;
  limits: Limits;
  links: { depth: number; keepExtension: boolean; keepIndex: boolean; trailingSlash: boolean };
  labels: {
    page: string | undefined;
    components: Record<string, string | readonly string[]>;
    fallbackToParent: boolean;
  };
  regions: { grouping: "dxa" | "dyndle"; defaultView: string; inlineIncludes: boolean };
  pages: { include: readonly string[] | undefined; exclude: readonly string[] };
  binaries: { exclude: readonly string[]; baseUrl: string | undefined; keepFolders: boolean };
  publishConfiguration: boolean;
}

const MEGABYTE = 1024 * 1024;

export const DEFAULT_SETTINGS: Settings = {
  pipeline: "default",
  target: "live",
  html: false,
  concurrency: 16,
  timeout: 30_000,
  limits: { fileSize: 32 * MEGABYTE, depth: 256, zipSize: 16_384 * MEGABYTE, linkExpansion: 10_000 },
  links: { depth: 2, keepExtension: false, keepIndex: false, trailingSlash: false },
  labels: { page: undefined, components: {}, fallbackToParent: false },
  regions: { grouping: "dxa", defaultView: "Region", inlineIncludes: false },
  pages: { include: undefined, exclude: [] },
  binaries: { exclude: [], baseUrl: undefined, keepFolders: false },
  publishConfiguration: false,
};
