import { getOrCreate } from "../../../../../support/collections.ts";
import { DEFAULT_SYMBOLS } from "../format/decimal.ts";
import { type Instruction, newFrame, type Template } from "../run/frame.ts";
import { expandedName, MSXSL_NAMESPACE, qualifiedName } from "../tree/names.ts";
import { currentContext } from "../xpath/context.ts";
import { asNumber } from "../xpath/values.ts";
import { compileBody, compileInstruction, sequence } from "./body.ts";
import { patternsOf, valueExpression } from "./expressions.ts";
import { ATTRIBUTES, isXslt } from "./grammar.ts";
import type { Declaration } from "./modules.ts";
import type { AttributeSet, Global, Program } from "./program.ts";
import { attributeSetsIn, useAttributeSets } from "./result-elements.ts";
import type { Scope } from "./scope.ts";
import { declareAlias, declareDecimalFormat, declareOutput, declareWhitespace } from "./settings.ts";
import { compileGlobal } from "./variables.ts";

/** Enters a top-level element's name into the program. What it returns compiles the rest, once all names are known. */
type Declare = (declaration: Declaration) => (() => void) | undefined;

const DECLARATIONS = new Map<string, Declare>([
  ["template", declareTemplate],
  ["variable", declareGlobal],
  ["param", declareGlobal],
  ["key", declareKey],
  ["attribute-set", declareAttributeSet],
  ["output", declareOutput],
  ["decimal-format", declareDecimalFormat],
  ["namespace-alias", declareAlias],
  ["strip-space", declareWhitespace],
  ["preserve-space", declareWhitespace],
]);

/** Fills a program. Declarations come from the lowest precedence up, so a later one replaces an earlier one. */
export function compileDeclarations(program: Program, declarations: readonly Declaration[]): void {
  refuseDuplicates(declarations);
  const rest = declarations.map((declaration) => declaration.scope.compiling(() => declare(declaration)));
  for (const [index, { scope }] of declarations.entries()) scope.compiling(() => rest[index]?.());
  for (const { scope } of declarations) if (isXslt(scope.element, "attribute-set")) refuseCircularUse(scope);
  if (!program.decimalFormats.has("")) program.decimalFormats.set("", DEFAULT_SYMBOLS);
}

function declare(declaration: Declaration): ReturnType<Declare> {
  const { scope } = declaration;
  const { element, program } = scope;
  const { uri, local } = element.name;
  if (element.parent === element.root) return declareSimplified(declaration);
  if (isXslt(element)) {
    const declareElement = DECLARATIONS.get(local);
    if (declareElement) return declareElement(declaration);
    if (!scope.isForwardsCompatible || ATTRIBUTES.has(local)) scope.failAsMisplaced();
    if (local === "function") program.laterFunctions.add(scope.optionalName("name"));
  } else if (uri === MSXSL_NAMESPACE && local === "script") {
    program.scriptNamespaces.add(scope.namespace(scope.required("implements-prefix")));
  } else if (!uri) scope.fail(`${scope.tag} must be inside a template, or have a namespace.`);
  return undefined;
}

function refuseDuplicates(declarations: readonly Declaration[]): void {
  const seen = new Set<string>();
  for (const { scope, precedence } of declarations) {
    if (!isXslt(scope.element, "template", "variable", "param") || scope.optional("name") === undefined) continue;
    const kind = isXslt(scope.element, "template") ? "template" : "variable or parameter";
    const key = `${precedence.value} ${kind} ${scope.optionalName("name")}`;
    if (seen.has(key)) scope.fail(`There is already a ${kind} named "${qualifiedName(scope.name())}".`);
    seen.add(key);
  }
}

function declareTemplate(declaration: Declaration): () => void {
  const { scope } = declaration;
  const template: Template = { body: sequence([]), location: scope.location };
  const match = scope.optional("match");
  const name = scope.optionalName("name");
  if (name) scope.program.templates.set(name, template);
  if (match === undefined && !name) scope.fail(`${scope.tag} needs the attribute "match" or "name".`);
  if (match === undefined && scope.optional("mode") !== undefined)
    scope.fail(`${scope.tag} has a mode, so it needs "match".`);
  return () => {
    if (match !== undefined)
      addRules(declaration, template, match, scope.optionalName("mode"), scope.optional("priority"));
    template.body = compileBody(scope);
  };
}

/** A literal result element as the whole stylesheet is the template for the root. */
function declareSimplified(declaration: Declaration): () => void {
  const { scope } = declaration;
  return () => addRules(declaration, { body: compileInstruction(scope), location: scope.location }, "/", "");
}

function addRules(
  { scope, precedence }: Declaration,
  template: Template,
  match: string,
  modeName: string,
  priority?: string,
): void {
  const mode = scope.program.mode(modeName);
  for (const pattern of patternsOf(scope, match)) {
    const number = asNumber(priority ?? pattern.defaultPriority);
    if (Number.isNaN(number)) scope.fail(`The priority "${priority}" is not a number.`);
    mode.add({ template, pattern, priority: number, precedence, mode });
  }
}

function declareGlobal({ scope }: Declaration): () => void {
  const global: Global = { name: scope.name(), isParameter: isXslt(scope.element, "param"), evaluate: () => "" };
  scope.program.globals.set(expandedName(global.name), global);
  return () => {
    global.evaluate = compileGlobal(scope);
  };
}

function declareKey({ scope }: Declaration): () => void {
  const key = getOrCreate(scope.program.keys, expandedName(scope.name()), () => []);
  return () =>
    key.push({
      patterns: patternsOf(scope, scope.required("match")),
      use: valueExpression(scope, scope.required("use")),
    });
}

function attributeSetOf(scope: Scope): AttributeSet {
  return getOrCreate(scope.program.attributeSets, expandedName(scope.name()), () => ({ parts: [], uses: [] }));
}

function declareAttributeSet({ scope }: Declaration): () => void {
  const { parts, uses } = attributeSetOf(scope);
  return () => {
    const body = sequence([...useAttributeSets(scope), ...scope.children("attribute").map(compileInstruction)]);
    // Its attributes may have variables, which must not overwrite those of the template that uses the set.
    const inOwnFrame: Instruction = ({ node, position, size, frame }, out) =>
      body(currentContext(newFrame(frame.run, frame.depth), node, position, size), out);
    parts.push(inOwnFrame);
    uses.push(...attributeSetsIn(scope));
  };
}

function refuseCircularUse(scope: Scope): void {
  const set = attributeSetOf(scope);
  const reached = new Set(set.uses);
  for (const { uses } of reached) for (const used of uses) reached.add(used);
  if (reached.has(set)) scope.fail(`The attribute set "${qualifiedName(scope.name())}" uses itself.`);
}
