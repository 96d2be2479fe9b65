import type { Block, Package, PageContext } from "../../pipeline/index.ts";

/** What a function in a Dreamweaver template works with. */
export interface DwtCall {
  pkg: Package;
  context: PageContext;
  /** Encodes text for HTML. A function's result is inserted as it is, so pass editors' text through this. */
  escapeHtml(text: string): string;
}

/** A function for Dreamweaver templates. Fields and other items arrive as their text, and a missing value as `""`. */
export type DwtFunction = {
  // A method's parameters are bivariant, so a function may declare the narrower types that its callers pass.
  call(call: DwtCall, ...values: (string | number | boolean)[]): unknown;
}["call"];

export interface TemplateOptions {
  /** Blocks that stand for .NET building blocks, by class name. One with no class goes by its title. */
  ports?: Record<string, Block> | undefined;
  /** Building blocks to pass over, named in the same way. */
  skip?: readonly string[] | undefined;
  /** Functions for Dreamweaver and XSLT templates, by name. */
  functions?: Record<string, DwtFunction> | undefined;
}

/** The ports' cache keys as one. Only a block of the chain itself is asked for its key. */
export function cacheKeyOfPorts({ ports = {} }: TemplateOptions): false | (() => Promise<string>) {
  const keys = Object.values(ports).map((port) => port?.cacheKey);
  if (keys.includes(false)) return false;
  return async () => JSON.stringify(await Promise.all(keys.map((key) => (key ? key() : ""))));
}

export interface DwtSettings {
  functions: Readonly<Record<string, DwtFunction>>;
  /** Whether rich text keeps its scripts. */
  trusted: boolean;
}

export interface DwtOptions extends TemplateOptions {
  /** A `.dwt` file for the presentations whose component template is absent or has no source. */
  componentTemplate?: string | URL | undefined;
  /** Keep scripts, event handlers and `javascript:` URLs in rich text. Default: false. */
  trusted?: boolean | undefined;
}
