import { type ErrorKind, fail, type Location, locate, type Source } from "../errors.ts";
import {
  expandedName,
  isWhitespace,
  type Name,
  namespaceOf,
  qualifiedName,
  resolveName,
  words,
  XSLT_NAMESPACE,
} from "../tree/names.ts";
import { attributesOf, attributeValue, childrenOf, type TreeNode } from "../tree/node.ts";
import { ATTRIBUTES, isXslt, LATER_ELEMENTS } from "./grammar.ts";
import type { Program } from "./program.ts";

/** An element of a stylesheet, with all that is in force where it stands. */
export class Scope {
  readonly program: Program;
  readonly element: TreeNode;
  readonly location: Location;
  /** The expanded names of the visible local variables. Each one's index is its place in the frame. */
  readonly locals: readonly string[];
  /** Whether the stylesheet claims a later version, so that what is unknown fails only when it is reached. */
  readonly isForwardsCompatible: boolean;
  readonly extensionNamespaces: readonly string[];
  /** The namespaces that literal result elements do not take along. */
  readonly excludedNamespaces: readonly string[];

  constructor(program: Program, source: Source, element: TreeNode, outer?: Scope, locals = outer?.locals ?? []) {
    this.program = program;
    this.element = element;
    this.location = { source, line: element.line };
    this.locals = locals;
    const version = this.#setting("version");
    this.isForwardsCompatible = version === undefined ? outer?.isForwardsCompatible === true : Number(version) !== 1;
    const extensions = this.#namespacesIn("extension-element-prefixes");
    const excluded = this.#namespacesIn("exclude-result-prefixes");
    this.extensionNamespaces = [...(outer?.extensionNamespaces ?? []), ...extensions];
    this.excludedNamespaces = [...(outer?.excludedNamespaces ?? [XSLT_NAMESPACE]), ...extensions, ...excluded];
    this.#checkAttributes();
  }

  /** The element's name as messages show it. */
  get tag(): string {
    return `<${qualifiedName(this.element.name)}>`;
  }

  enter(child: TreeNode, locals = this.locals): Scope {
    return new Scope(this.program, this.location.source, child, this, locals);
  }

  fail(message: string, kind: ErrorKind = "syntax"): never {
    return fail(kind, message, this.location);
  }

  /** Refuses the element itself, which does not belong where it stands. */
  failAsMisplaced(): never {
    const { local } = this.element.name;
    if (!isXslt(this.element) || ATTRIBUTES.has(local)) return this.fail(`${this.tag} is not allowed here.`);
    if (!this.isForwardsCompatible && !LATER_ELEMENTS.includes(local)) this.fail(`XSLT has no element ${this.tag}.`);
    return this.fail(`${this.tag} is not part of XSLT 1.0, and later versions do not run.`, "unsupported");
  }

  /** Runs a step of compiling, and gives its errors this element's location. */
  compiling<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw locate(error, this.location, "syntax");
    }
  }

  optional(attribute: string): string | undefined {
    return attributeValue(this.element, attribute);
  }

  required(attribute: string): string {
    return this.optional(attribute) ?? this.fail(`${this.tag} needs the attribute "${attribute}".`);
  }

  /** An attribute that has one of a few values. */
  choice<Choice extends string>(attribute: string, ...choices: Choice[]): Choice | undefined {
    const value = this.optional(attribute)?.trim();
    const choice = choices.find((candidate) => candidate === value);
    if (choice || value === undefined || this.isForwardsCompatible) return choice;
    return this.fail(`The attribute "${attribute}" is "${value}", but must be one of: ${choices.join(", ")}.`);
  }

  flag(attribute: string): boolean | undefined {
    const choice = this.choice(attribute, "yes", "no");
    return choice && choice === "yes";
  }

  name(text = this.required("name")): Name {
    return this.compiling(() => resolveName(text, this.element.namespaces, "syntax"));
  }

  /** The expanded name in an attribute, or `""` if that is absent. */
  optionalName(attribute: string): string {
    const text = this.optional(attribute);
    return text === undefined ? "" : expandedName(this.name(text));
  }

  /** The namespace of a prefix or of `#default`. */
  namespace(prefix: string): string {
    const { namespaces } = this.element;
    return prefix === "#default"
      ? (namespaces.get("") ?? "")
      : this.compiling(() => namespaceOf(prefix, namespaces, "syntax"));
  }

  /** The child elements of an element that can hold no text, and only the named XSLT elements if any are named. */
  children(...allowed: string[]): Scope[] {
    const nodes = childrenOf(this.element);
    const text = nodes.find((node) => node.kind === "text" && !isWhitespace(node.value));
    if (text) this.fail(`${this.tag} cannot hold text, but has "${text.value.trim()}".`);
    const scopes = nodes.filter((node) => node.kind === "element").map((node) => this.enter(node));
    for (const scope of scopes) if (allowed.length > 0 && !isXslt(scope.element, ...allowed)) scope.failAsMisplaced();
    return scopes;
  }

  /** An attribute of `xsl:stylesheet` that literal result elements can have too, with XSLT's prefix. */
  #setting(attribute: string): string | undefined {
    if (!isXslt(this.element)) return attributeValue(this.element, attribute, XSLT_NAMESPACE);
    return isXslt(this.element, "stylesheet", "transform") ? this.optional(attribute) : undefined;
  }

  #namespacesIn(attribute: string): string[] {
    return words(this.#setting(attribute) ?? "").flatMap((prefix) =>
      prefix === "#all" && this.isForwardsCompatible ? [...this.element.namespaces.values()] : this.namespace(prefix),
    );
  }

  #checkAttributes(): void {
    const allowed = isXslt(this.element) && !this.isForwardsCompatible && ATTRIBUTES.get(this.element.name.local);
    const unknown =
      allowed && attributesOf(this.element).find(({ name }) => !name.uri && !allowed.includes(name.local));
    if (unknown) this.fail(`${this.tag} has no attribute "${unknown.name.local}" in XSLT 1.0.`);
  }
}
