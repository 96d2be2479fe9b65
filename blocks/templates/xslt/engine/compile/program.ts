import { getOrCreate } from "../../../../../support/collections.ts";
import type { XsltError } from "../errors.ts";
import type { DecimalSymbols } from "../format/decimal.ts";
import type { OutputSettings } from "../output/serialize.ts";
import type { Instruction, Template } from "../run/frame.ts";
import type { Key } from "../run/keys.ts";
import { Mode } from "../run/rules.ts";
import { WhitespaceRules } from "../run/whitespace.ts";
import type { Name } from "../tree/names.ts";
import type { Evaluate } from "../xpath/context.ts";

/** A top-level variable or parameter. */
export interface Global {
  readonly name: Name;
  readonly isParameter: boolean;
  evaluate: Evaluate;
}

/** All `xsl:attribute-set` elements of one name, from the lowest precedence to the highest. */
export interface AttributeSet {
  readonly parts: Instruction[];
  readonly uses: AttributeSet[];
}

/** A call to an extension function that is not built in. */
export interface HostCall {
  readonly name: Name;
  readonly errorIfMissing: () => XsltError;
}

/** What a stylesheet and its includes declare. Maps go by expanded name, and the unnamed entry has `""`. */
export class Program {
  readonly templates = new Map<string, Template>();
  readonly globals = new Map<string, Global>();
  readonly keys = new Map<string, Key>();
  readonly attributeSets = new Map<string, AttributeSet>();
  readonly decimalFormats = new Map<string, DecimalSymbols>();
  /** The results of `xsl:namespace-alias`, by the namespace in the stylesheet. */
  readonly aliases = new Map<string, { prefix: string; uri: string }>();
  /** The namespaces that an `msxsl:script` implements. */
  readonly scriptNamespaces = new Set<string>();
  /** The names that XSLT 2.0's `xsl:function` declares, to explain why they cannot be called. */
  readonly laterFunctions = new Set<string>();
  readonly hostCalls: HostCall[] = [];
  readonly whitespace = new WhitespaceRules();
  readonly output: OutputSettings = { cdataElements: new Set() };
  readonly #modes = new Map<string, Mode>();

  mode(name: string): Mode {
    return getOrCreate(this.#modes, name, () => new Mode());
  }
}
