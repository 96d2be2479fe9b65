import type { Instruction } from "../run/frame.ts";
import { repeat } from "../run/pending.ts";
import { expandedName, isWhitespace, qualifiedName } from "../tree/names.ts";
import { childrenOf, inheritedXmlAttribute, type TreeNode } from "../tree/node.ts";
import { located } from "./expressions.ts";
import * as flow from "./flow.ts";
import { ATTRIBUTES, type InstructionName, isInstruction, isXslt } from "./grammar.ts";
import { compileNumber } from "./number.ts";
import * as elements from "./result-elements.ts";
import * as text from "./result-text.ts";
import type { Scope } from "./scope.ts";
import { compileLocal } from "./variables.ts";

/** A function, since the modules of the instructions import this one in turn. */
function compilerOf(name: InstructionName): (scope: Scope) => Instruction {
  return {
    "apply-imports": flow.compileApplyImports,
    "apply-templates": flow.compileApplyTemplates,
    "call-template": flow.compileCallTemplate,
    choose: flow.compileChoose,
    "for-each": flow.compileForEach,
    if: flow.compileIf,
    attribute: elements.compileAttribute,
    copy: elements.compileCopy,
    "copy-of": elements.compileCopyOf,
    element: elements.compileElement,
    comment: text.compileComment,
    message: text.compileMessage,
    "processing-instruction": text.compileProcessingInstruction,
    text: text.compileText,
    "value-of": text.compileValueOf,
    number: compileNumber,
    variable: compileLocal,
    fallback: () => sequence([]),
  }[name];
}

export function sequence(instructions: readonly Instruction[]): Instruction {
  const [first] = instructions;
  if (first && instructions.length === 1) return first;
  return (context, out) => repeat(instructions.length, (index) => instructions[index]?.(context, out));
}

/** An element's child elements and its text, without the white space that only lays the stylesheet out. */
export function contentOf({ element }: Scope): (TreeNode | string)[] {
  const content: (TreeNode | string)[] = [];
  for (const node of childrenOf(element)) {
    const last = content.at(-1);
    if (node.kind === "element") content.push(node);
    else if (node.kind !== "text") continue;
    else if (typeof last === "string") content[content.length - 1] = last + node.value;
    else content.push(node.value);
  }
  const keepsSpace = inheritedXmlAttribute(element, "space") === "preserve";
  return content.filter((item, index) => {
    if (typeof item !== "string" || !isWhitespace(item)) return true;
    return keepsSpace && !isElement(content[index + 1], "param", "sort");
  });
}

export function isElement(item: TreeNode | string | undefined, ...locals: string[]): item is TreeNode {
  return typeof item === "object" && isXslt(item, ...locals);
}

/** Compiles the content of a template or an instruction. Each variable is in scope for what follows it. */
export function compileBody(scope: Scope, content = contentOf(scope)): Instruction {
  let { locals } = scope;
  let takesParameter = isXslt(scope.element, "template");
  const instructions = content.map((item): Instruction => {
    takesParameter &&= isElement(item, "param");
    if (typeof item === "string") return text.literalText(item);
    const child = scope.enter(item, locals);
    if (takesParameter || isXslt(item, "variable")) {
      const name = child.name();
      if (locals.includes(expandedName(name)))
        child.fail(`The variable "${qualifiedName(name)}" hides another of that name. Rename one.`);
      locals = [...locals, expandedName(name)];
    }
    return takesParameter ? compileLocal(child) : compileInstruction(child);
  });
  return sequence(instructions);
}

export function compileInstruction(scope: Scope): Instruction {
  const { name } = scope.element;
  const instruction = scope.compiling(() => {
    if (isInstruction(name)) return compilerOf(name.local as InstructionName)(scope);
    if (isXslt(scope.element)) {
      if (!scope.isForwardsCompatible || ATTRIBUTES.has(name.local)) scope.failAsMisplaced();
      return compileFallback(scope) ?? (() => scope.failAsMisplaced());
    }
    if (!scope.extensionNamespaces.includes(name.uri)) return elements.compileLiteralElement(scope);
    return (
      compileFallback(scope) ?? (() => scope.fail(`The extension element ${scope.tag} does not run.`, "unsupported"))
    );
  });
  return located(scope.location, instruction);
}

function compileFallback(scope: Scope): Instruction | undefined {
  const fallbacks = childrenOf(scope.element).filter((node) => isXslt(node, "fallback"));
  return fallbacks.length > 0 ? sequence(fallbacks.map((node) => compileBody(scope.enter(node)))) : undefined;
}
