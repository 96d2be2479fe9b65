import { DEFAULT_SYMBOLS, type DecimalSymbols } from "../format/decimal.ts";
import { expandedName, resolveElementName, words } from "../tree/names.ts";
import type { NodeTest } from "../xpath/syntax.ts";
import { isXslt } from "./grammar.ts";
import type { Declaration } from "./modules.ts";
import type { Scope } from "./scope.ts";

/** `version` and `encoding` are ignored: the result is always a string of XML 1.0, to be saved as UTF-8. */
export function declareOutput({ scope }: Declaration): undefined {
  const { output } = scope.program;
  // A method with a prefix is some other processor's, and .NET passes over it.
  if (!scope.optional("method")?.includes(":"))
    output.method = scope.choice("method", "xml", "html", "text") ?? output.method;
  output.indent = scope.flag("indent") ?? output.indent;
  output.omitDeclaration = scope.flag("omit-xml-declaration") ?? output.omitDeclaration;
  output.standalone = scope.choice("standalone", "yes", "no") ?? output.standalone;
  output.doctypePublic = scope.optional("doctype-public") ?? output.doctypePublic;
  output.doctypeSystem = scope.optional("doctype-system") ?? output.doctypeSystem;
  output.mediaType = scope.optional("media-type") ?? output.mediaType;
  for (const name of words(scope.optional("cdata-section-elements") ?? "")) {
    output.cdataElements.add(expandedName(resolveElementName(name, scope.element.namespaces, "syntax")));
  }
}

export function declareDecimalFormat({ scope }: Declaration): undefined {
  const symbols = { ...DEFAULT_SYMBOLS };
  for (const attribute of Object.keys(symbols) as (keyof DecimalSymbols)[]) {
    const value = scope.optional(attribute) ?? symbols[attribute];
    const isWord = attribute === "NaN" || attribute === "infinity";
    if (!isWord && value.length !== 1)
      scope.fail(`The attribute "${attribute}" must be one character, but is "${value}".`);
    symbols[attribute] = value;
  }
  const name = scope.optionalName("name");
  const earlier = scope.program.decimalFormats.get(name) ?? symbols;
  if (JSON.stringify(earlier) !== JSON.stringify(symbols))
    scope.fail(`${scope.tag} is declared twice, with different values.`);
  scope.program.decimalFormats.set(name, symbols);
}

export function declareAlias({ scope }: Declaration): undefined {
  const result = scope.required("result-prefix");
  const alias = { prefix: result === "#default" ? "" : result, uri: scope.namespace(result) };
  scope.program.aliases.set(scope.namespace(scope.required("stylesheet-prefix")), alias);
}

export function declareWhitespace({ scope, precedence }: Declaration): undefined {
  const strips = isXslt(scope.element, "strip-space");
  for (const text of words(scope.required("elements"))) {
    scope.program.whitespace.add({ test: nameTest(scope, text), strips, precedence: precedence.value });
  }
}

function nameTest(scope: Scope, text: string): NodeTest {
  if (text === "*") return {};
  return text.endsWith(":*") ? { uri: scope.namespace(text.slice(0, -2)) } : scope.name(text);
}
