import { memoized } from "../memoized.ts";
import type { Instruction } from "../run/frame.ts";
import { andThen, type Pending, repeat } from "../run/pending.ts";
import type { TreeBuilder } from "../tree/builder.ts";
import { copyDeep, copyShallow } from "../tree/copy.ts";
import {
  expandedName,
  type Name,
  resolveElementName,
  resolveName,
  splitName,
  words,
  XML_NAMESPACE,
  XSLT_NAMESPACE,
} from "../tree/names.ts";
import { attributesOf, attributeValue } from "../tree/node.ts";
import type { Context, Evaluate } from "../xpath/context.ts";
import { asString, Fragment, isNodeSet } from "../xpath/values.ts";
import { compileBody, sequence } from "./body.ts";
import { valueExpression, valueTemplate } from "./expressions.ts";
import { isXslt } from "./grammar.ts";
import type { AttributeSet } from "./program.ts";
import { withContentText } from "./result-text.ts";
import type { Scope } from "./scope.ts";

export function compileLiteralElement(scope: Scope): Instruction {
  const { element, program, excludedNamespaces } = scope;
  const aliased = (name: Name): Name => ({ ...name, ...program.aliases.get(name.uri) });
  const name = aliased(element.name);
  const namespaces = new Map<string, string>();
  for (const [prefix, uri] of element.namespaces) {
    const bound = program.aliases.get(uri) ?? { prefix, uri };
    if (bound.uri && prefix !== "xml" && !excludedNamespaces.includes(uri)) namespaces.set(bound.prefix, bound.uri);
  }
  const attributes = attributesOf(element)
    .filter((attribute) => attribute.name.uri !== XSLT_NAMESPACE)
    .map((attribute): Instruction => {
      const attributeName = attribute.name.uri ? aliased(attribute.name) : attribute.name;
      const value = valueTemplate(scope, attribute.value);
      return (context, out) =>
        void out.attribute(attributeName.uri ? attributeName : { ...attributeName, prefix: "" }, value(context));
    });
  const content = sequence([...useAttributeSets(scope), ...attributes, compileBody(scope)]);
  const declared = namespaces.size > 0 ? namespaces : undefined;
  return (context, out) => {
    out.startElement(name, declared);
    return fillElement(content, context, out);
  };
}

export function compileElement(scope: Scope): Instruction {
  const name = computedName(scope, resolveElementName);
  const content = sequence([...useAttributeSets(scope), compileBody(scope)]);
  return (context, out) => {
    out.startElement(name(context));
    return fillElement(content, context, out);
  };
}

export function compileAttribute(scope: Scope): Instruction {
  const computed = computedName(scope, resolveName);
  return withContentText(scope, (text, context, out) => {
    const name = computed(context);
    if (name.local === "xmlns" && !name.uri)
      scope.fail('An attribute cannot be named "xmlns". Give the element a namespace.', "failed");
    out.attribute(name, text);
  });
}

export function compileCopy(scope: Scope): Instruction {
  const body = compileBody(scope);
  const content = sequence([...useAttributeSets(scope), body]);
  return (context, out) => {
    copyShallow(context.node, out);
    if (context.node.kind === "element") return fillElement(content, context, out);
    return context.node.kind === "root" ? body(context, out) : undefined;
  };
}

export function compileCopyOf(scope: Scope): Instruction {
  scope.children("fallback");
  const select = valueExpression(scope, scope.required("select"));
  return (context, out) => {
    const value = select(context);
    if (value instanceof Fragment) copyDeep(value.root, out);
    else if (isNodeSet(value)) for (const node of value) copyDeep(node, out);
    else out.text(asString(value));
    return undefined;
  };
}

export function attributeSetsIn(scope: Scope): AttributeSet[] {
  const names = attributeValue(scope.element, "use-attribute-sets", isXslt(scope.element) ? "" : XSLT_NAMESPACE);
  return words(names ?? "").map(
    (name) =>
      scope.program.attributeSets.get(expandedName(scope.name(name))) ??
      scope.fail(`No attribute set is named "${name}".`),
  );
}

export function useAttributeSets(scope: Scope): Instruction[] {
  return attributeSetsIn(scope).map(
    ({ parts }) =>
      (context, out) =>
        repeat(parts.length, (index) => parts[index]?.(context, out)),
  );
}

/** Writes the content of the open element, and ends it. Content that has to wait must not start the element again. */
function fillElement(content: Instruction, context: Context, out: TreeBuilder): Pending {
  const pending = repeat(1, () => content(context, out));
  return andThen(pending, () => void out.endElement());
}

/** The name that `name` and `namespace` give on `xsl:element` or `xsl:attribute`. */
function computedName(scope: Scope, resolve: typeof resolveName): Evaluate<Name> {
  const written = scope.required("name");
  const text = valueTemplate(scope, written);
  const namespace = scope.optional("namespace");
  const { namespaces } = scope.element;
  if (namespace === undefined) {
    if (!written.includes("{")) resolve(written, namespaces, "syntax");
    const resolved = memoized((name) => resolve(name, namespaces, "failed"));
    return (context) => resolved(text(context));
  }
  const uriOf = valueTemplate(scope, namespace);
  return (context) => {
    const { prefix, local } = splitName(text(context), "failed");
    const uri = uriOf(context);
    if (uri === XML_NAMESPACE) return { prefix: "xml", local, uri };
    return { prefix: uri && prefix !== "xml" && prefix !== "xmlns" ? prefix : "", local, uri };
  };
}
