import * as z from "zod";
import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { Config } from "./config.ts";

/** An object whose keys are all optional, and in which an unknown key is refused with a suggestion. */
function options<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType {
  const error: z.core.$ZodErrorMap = (issue) =>
    issue.code === "unrecognized_keys"
      ? `there is no option "${issue.keys[0]}".${didYouMean(issue.keys[0] ?? "", Object.keys(shape))}`
      : undefined;
  const optional = Object.entries(shape).map(([key, type]) => [key, z.optional(type)]);
  return z.strictObject(Object.fromEntries(optional), { error });
}

/** `true`, `false`, or options, which also mean `true`. Not a union, whose message would not name the wrong option. */
function switchOr<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType {
  return z.preprocess((value) => (typeof value === "boolean" ? {} : value), options(shape));
}

const positive = z.int().positive();
const list = z.array(z.unknown());
const byName = z.record(z.string(), z.unknown());
const webAddress = z.url({ protocol: /^https?$/, error: "expected an address such as https://example.com/" });
const strings = z.array(z.string());
// A glob that can match no URL would publish in silence what it was meant to leave out.
const globs = z.array(
  z.string().regex(/^(\/|\*\*)[^\\]*$/, 'expected a URL glob that starts with / or **, such as "/internal/**"'),
);

const plugins = z.array(
  z.custom((plugin) => typeof [plugin].flat()[0] !== "string", "expected the imported plugin, not its name"),
);

const schema = options({
  content: z.union([z.string(), strings], { error: "expected a path or a list of paths" }),
  out: z.string(),
  publications: z.array(z.union([z.string(), z.number()])),
  pages: options({ include: globs, exclude: globs }),
  binaries: options({ exclude: globs, baseUrl: webAddress, keepFolders: z.boolean() }),
  publishConfiguration: z.boolean(),
  pipeline: z.string(),
  chains: byName,
  pageTemplates: z.record(z.string(), z.string()),
  target: z.enum(["live", "staging"]),
  html: switchOr({ plugins }),
  images: switchOr({ widths: z.array(positive).min(1), formats: z.array(z.enum(["avif", "webp"])).min(1) }),
  search: z.boolean(),
  static: z.string().min(1),
  stylesheets: z.array(
    z
      .string()
      .regex(/^(\/|https?:\/\/)/, 'expected a path from the store\'s root, such as "/css/brand.css", or a full URL'),
  ),
  strict: z.boolean(),
  workers: positive,
  concurrency: positive,
  timeout: positive,
  limits: options({ fileSize: positive, depth: positive, zipSize: positive, linkExpansion: positive }),
  links: options({
    depth: z.int().nonnegative(),
    keepExtension: z.boolean(),
    keepIndex: z.boolean(),
    trailingSlash: z.boolean(),
  }),
  regions: options({ grouping: z.enum(["dxa", "dyndle"]), defaultView: z.string(), inlineIncludes: z.boolean() }),
  labels: options({
    page: z.string(),
    components: z.record(z.string(), z.union([z.string(), strings])),
    fallbackToParent: z.boolean(),
    prefixes: strings,
    replacers: list,
  }),
  richText: options({
    trusted: z.boolean(),
    plugins,
    pluginsAfterLinks: plugins,
    embedSchemas: strings,
  }),
  modules: list,
  modelBuilders: list,
  redirects: options({ page: z.string(), root: z.string() }),
  baseUrl: webAddress,
  xpm: options({
    cmsUrl: webAddress,
    timestamp: z.iso.datetime({ local: true, error: "expected a time such as 2020-01-31T09:30:00" }),
  }),
  templates: options({ ports: byName, skip: strings, functions: byName }),
} satisfies Record<keyof Config, z.ZodType>);

export function checkConfig(config: unknown, file = ""): Config {
  const [issue] = schema.safeParse(config).error?.issues ?? [];
  if (!issue) return config as Config;
  const where = issue.path.length > 0 ? `the config's "${issue.path.join(".")}"` : "the config";
  const problem = issue.message.replace(/^Invalid (input|option): /, "").replace(/[^.?]$/, "$&.");
  throw new BlockpressError("BAD_CONFIG", `In ${where}, ${problem}`, { file });
}
