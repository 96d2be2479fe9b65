import { posix } from "node:path";
import type { Binary, PageContext } from "../../../pipeline/index.ts";
import { mapResult } from "../../../support/diagnostics.ts";
import { callFunction, isBuiltIn } from "../dwt/functions.ts";
import { DwtFault } from "../dwt/syntax.ts";
import { asPlain, type Scope } from "../dwt/values.ts";
import { idAt, NO_ITEM } from "../links.ts";
import type { Documents } from "./documents.ts";
import {
  asString,
  type ExtensionFunction,
  formatDate,
  type HostValue,
  type Location,
  plainName,
  TreeBuilder,
  XsltError,
} from "./engine/index.ts";

type TridionFunction = (values: string[], documents: Documents, context: PageContext) => HostValue;

/** Those of old component templates, and of the community's XSLT mediator. */
const TRIDION_FUNCTIONS = new Map<string, TridionFunction>([
  ["PublishBinary", ([address = ""], _, context) => publishBinary(binaryAt(address, context), context)],
  ["getListItems", ([address = ""], documents) => documents.listAt(address) ?? notFound("folder or group", address)],
  ["getFormatedDate", ([text = "", pattern]) => formatDate(text, pattern)],
  ["GetMultimediaInfo", ([address = ""], _, context) => multimediaInfo(binaryAt(address, context))],
]);

/** A server's functions are registered under namespaces of the site's choosing, so only the local name counts. */
export function findFunction(name: string, documents: Documents, scope: Scope): ExtensionFunction | undefined {
  const isOwn = Object.hasOwn(scope.functions, name);
  const tridionFunction = isOwn ? undefined : TRIDION_FUNCTIONS.get(name);
  if (tridionFunction) return (values) => tridionFunction(values.map(asString), documents, scope.context);
  return isOwn || isBuiltIn(name) ? (values, location) => callShared(name, values, location, scope) : undefined;
}

export function hasFunction(name: string, own: object): boolean {
  return Object.hasOwn(own, name) || TRIDION_FUNCTIONS.has(name) || isBuiltIn(name);
}

/** Calls a function that Dreamweaver templates have too. */
function callShared(
  name: string,
  values: HostValue[],
  location: Location,
  scope: Scope,
): ReturnType<ExtensionFunction> {
  const fail = (error: unknown): never => {
    throw error instanceof DwtFault ? new XsltError("failed", error.message, location) : error;
  };
  // Any text may be an editor's, which such a function encodes if it writes markup.
  const operands = values.map((value) =>
    typeof value === "number" || typeof value === "boolean" ? value : { text: asString(value) },
  );
  return mapResult(() => callFunction(name, operands, scope), asPlain, fail);
}

function notFound(what: string, address: string): never {
  throw new XsltError("bad-reference", `The ${what} "${address}" was not found.`);
}

/** Nothing for the empty link that an unfilled field gives. */
function binaryAt(address: string, context: PageContext): Binary | undefined {
  if (address === "" || address === NO_ITEM) return undefined;
  const id = idAt(address, context);
  return (id && context.binary(id)) || notFound("multimedia component", address);
}

function publishBinary(binary: Binary | undefined, context: PageContext): string {
  return (binary && context.publishBinary(binary)) ?? "";
}

/** No source says whether the mediator gives attributes or elements, so each value is both. */
function multimediaInfo(binary: Binary | undefined): HostValue {
  if (!binary) return [];
  const values = Object.entries({
    type: binary.mimeType,
    size: `${Math.ceil(binary.fileSize / 1024)}KB`,
    ext: posix.extname(binary.fileName).slice(1).toUpperCase(),
  });
  const out = new TreeBuilder();
  out.startElement(plainName("multimedia"));
  for (const [name, value] of values) out.attribute(plainName(name), value);
  for (const [name, value] of values) {
    out.startElement(plainName(name));
    out.text(value);
    out.endElement();
  }
  return [out.root];
}
