import type { Location, Source } from "./errors.ts";
import type { Name } from "./tree/names.ts";
import type { NodeSet } from "./xpath/values.ts";

export type HostValue = string | number | boolean | NodeSet;

/** A fragment arrives as a node-set of its root. */
export type ExtensionFunction = (values: HostValue[], location: Location) => HostValue | Promise<HostValue>;

/** Gives the stylesheet that an `xsl:include` or `xsl:import` names, or `undefined` if there is none. */
export type LoadStylesheet = (href: string, location: Location) => Source | undefined;

/** All that a transformation can reach outside its input. What these functions throw passes through unchanged. */
export interface Host {
  /** The value of a top-level `xsl:param`, or `undefined` for its default. Asked once, and only if it is used. */
  parameter?(name: Name): HostValue | undefined;
  /** The root for `document()`, or no node, or `undefined` if the address is bad. Asked once for each address. */
  document?(href: string, location: Location): NodeSet | undefined;
  /** Looks up a function whose namespace is not built in, both for calls and for `function-available()`. */
  function?(name: Name): ExtensionFunction | undefined;
  /** Takes the text of an `xsl:message` that does not terminate. */
  message?(text: string, location: Location): void;
}
