import { isInstruction } from "../compile/grammar.ts";
import type { Scope } from "../compile/scope.ts";
import { fail, XsltError } from "../errors.ts";
import { decimalFormatter } from "../format/decimal.ts";
import type { ExtensionFunction, Host } from "../host.ts";
import { memoized } from "../memoized.ts";
import {
  expandedName,
  type Name,
  qualifiedName,
  resolveElementName,
  resolveName,
  XSLT_NAMESPACE,
} from "../tree/names.ts";
import { stringValue } from "../tree/node.ts";
import { type Context, define, type XPathFunction } from "../xpath/context.ts";
import {
  asNodeSet,
  asNumber,
  asString,
  asStrings,
  Fragment,
  isNodeSet,
  type NodeSet,
  type Value,
} from "../xpath/values.ts";
import { CORE_FUNCTIONS } from "./core.ts";
import { EXTENSION_FUNCTIONS, nodeSetOf } from "./extensions.ts";

/** Stylesheets test the vendor to choose between `msxsl:` and other extensions, so these are .NET's answers. */
const SYSTEM_PROPERTIES = new Map<string, Value>([
  ["version", 1],
  ["vendor", "Microsoft"],
  ["vendor-url", "http://www.microsoft.com"],
]);

/** The functions that XSLT adds to XPath. Most depend on where the call stands. */
const XSLT_FUNCTIONS: Record<string, (scope: Scope) => XPathFunction> = {
  current: () => define(0, 0, ({ current }) => [current]),
  document: (scope) => define(1, 2, (context, addresses, base?: Value) => documents(scope, context, addresses, base)),
  key: (scope) => {
    const keyNamed = memoized((text) => declared(scope.program.keys, "xsl:key", text, scope));
    return define(2, 2, ({ node, frame }, name, values) =>
      frame.run.keys.find(keyNamed(asString(name)), node.root, asStrings(values)),
    );
  },
  "format-number": (scope) => {
    const { decimalFormats } = scope.program;
    const formatterFor = memoized((name) =>
      decimalFormatter(declared(decimalFormats, "xsl:decimal-format", name, scope)),
    );
    return define(2, 3, (_, number, picture, name = "") =>
      formatterFor(asString(name))(asNumber(number), asString(picture)),
    );
  },
  "generate-id": () =>
    define(0, 1, ({ node, frame }, nodes = [node]) => {
      const [first] = asNodeSet(nodes);
      return first ? `ID${frame.run.order.rankOf(first.root)}N${String(first.order).replace(".", "S")}` : "";
    }),
  // An unparsed entity is an external one, and a document that declares one is refused.
  "unparsed-entity-uri": () => define(1, 1, () => ""),
  "system-property": (scope) =>
    define(1, 1, (_, text) => {
      const { uri, local } = resolveName(asString(text), scope.element.namespaces, "failed");
      return (uri === XSLT_NAMESPACE && SYSTEM_PROPERTIES.get(local)) || "";
    }),
  "element-available": (scope) =>
    define(1, 1, (_, text) => isInstruction(resolveElementName(asString(text), scope.element.namespaces, "failed"))),
  "function-available": (scope) =>
    define(1, 1, ({ frame }, text) => {
      const name = resolveName(asString(text), scope.element.namespaces, "failed");
      return Boolean(builtInFunction(name, scope) ?? hostFunction(name, frame.run.host));
    }),
};

/** An unknown function without a prefix is an error at once; one with a prefix only when it is called. */
export function findFunction(name: Name, scope: Scope): XPathFunction {
  const builtIn = builtInFunction(name, scope);
  if (builtIn) return builtIn;
  if (!name.uri) return fail("syntax", `XSLT 1.0 has no function "${name.local}".`);
  scope.program.hostCalls.push({ name, errorIfMissing: () => missingFunction(name, scope) });
  return define(0, Number.POSITIVE_INFINITY, ({ frame: { run } }, ...values) => {
    const call = hostFunction(name, run.host);
    if (!call) throw missingFunction(name, scope);
    const operands = values.map((value) => (value instanceof Fragment ? nodeSetOf(value) : value));
    return run.call(name, call, operands, scope.location);
  });
}

function builtInFunction({ uri, local }: Name, scope: Scope): XPathFunction | undefined {
  if (!uri && Object.hasOwn(XSLT_FUNCTIONS, local)) return XSLT_FUNCTIONS[local]?.(scope);
  const functions = uri ? EXTENSION_FUNCTIONS.get(uri) : CORE_FUNCTIONS;
  return functions && Object.hasOwn(functions, local) ? functions[local] : undefined;
}

function hostFunction(name: Name, host: Host): ExtensionFunction | undefined {
  return name.uri && !EXTENSION_FUNCTIONS.has(name.uri) ? host.function?.(name) : undefined;
}

function missingFunction(name: Name, { program, location }: Scope): XsltError {
  if (program.scriptNamespaces.has(name.uri))
    return new XsltError("script", `${name.local} is defined in msxsl:script, and scripts do not run.`, location);
  if (program.laterFunctions.has(expandedName(name))) {
    const message = `${qualifiedName(name)} is an xsl:function, which is XSLT 2.0. Use a named template.`;
    return new XsltError("unsupported", message, location);
  }
  return new XsltError("unknown-function", `The extension function ${qualifiedName(name)} is not known.`, location);
}

function declared<Found>(all: Map<string, Found>, element: string, text: string, scope: Scope): Found {
  const found = all.get(text && expandedName(resolveName(text, scope.element.namespaces, "failed")));
  return found ?? fail("failed", `No ${element} is named "${text}".`);
}

/** `document()`. The empty address is the document that it stands in, or the one that `base` stands in. */
function documents(scope: Scope, { frame: { run } }: Context, addresses: Value, base: Value | undefined): NodeSet {
  const baseRoot = base === undefined ? undefined : asNodeSet(base)[0]?.root;
  const load = (address: string, own: NodeSet): NodeSet => {
    if (address) return run.document(address, scope.location);
    return baseRoot ? [baseRoot] : own;
  };
  if (!isNodeSet(addresses)) return run.order.sort(load(asString(addresses), [run.stripped(scope.element.root)]));
  return run.order.sort(addresses.flatMap((node) => load(stringValue(node), [node.root])));
}
