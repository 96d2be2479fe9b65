// XSLT 1.0 as .NET's XslCompiledTransform runs it. The engine reads nothing by itself: the host supplies all input.

import { mapResult } from "../../../../support/diagnostics.ts";
import { compileDeclarations } from "./compile/declarations.ts";
import { type Include, loadModules } from "./compile/modules.ts";
import { type HostCall, Program } from "./compile/program.ts";
import { locate, type Source } from "./errors.ts";
import type { Host, LoadStylesheet } from "./host.ts";
import { type Output, serialize } from "./output/serialize.ts";
import { Transformation } from "./run/transformation.ts";
import { childrenOf, type TreeNode } from "./tree/node.ts";

export { type ErrorKind, type Location, type Source, XsltError } from "./errors.ts";
export { formatDate } from "./format/dates.ts";
export type { ExtensionFunction, Host, HostValue, LoadStylesheet } from "./host.ts";
export { TreeBuilder } from "./tree/builder.ts";
export { type Name, plainName, XML_NAMESPACE } from "./tree/names.ts";
export { textsOf } from "./tree/node.ts";
export { parseDocument } from "./tree/parse.ts";
export { asString } from "./xpath/values.ts";
export type { Include, Output, TreeNode };

/** A compiled stylesheet. It keeps nothing of one transformation for the next. */
export interface Stylesheet {
  /** Each include and import, at any depth, in the order of loading. */
  readonly includes: readonly Include[];
  /** The main stylesheet, and then those that it includes. */
  readonly sources: readonly Source[];
  /** Each call to a function that the host has to supply, with the error that it ends in otherwise. */
  readonly hostCalls: readonly HostCall[];
  /** Those of the main stylesheet that stand outside its root element or directly inside it. */
  readonly processingInstructions: readonly { target: string; data: string }[];
  /** Transforms the document with this root node. The result is a promise only if a function of the host gave one. */
  transform(input: TreeNode, host?: Host): Output | Promise<Output>;
}

/** Compiles a stylesheet with all that it includes. Faults, here and in `transform`, are thrown as `XsltError`. */
export function compileStylesheet(source: Source, load: LoadStylesheet = () => undefined): Stylesheet {
  const program = new Program();
  const { root, declarations, includes } = loadModules(program, source, load);
  compileDeclarations(program, declarations);
  const processingInstructions = childrenOf(root)
    .flatMap((node) => [node, ...childrenOf(node)])
    .filter((node) => node.kind === "processing-instruction")
    .map(({ name, value }) => ({ target: name.local, data: value }));
  return {
    includes,
    sources: [source, ...includes.map((include) => include.source)],
    hostCalls: program.hostCalls,
    processingInstructions,
    transform(input, host = {}) {
      const write = (result: TreeNode): Output => serialize(result, program.output);
      const rethrow = (error: unknown): never => {
        throw locate(error, { source, line: 1 });
      };
      return mapResult(() => new Transformation(program, input, host).run(), write, rethrow);
    },
  };
}
