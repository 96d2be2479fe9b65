import type { Element, ElementContent, Root } from "hast";
import { type Package, type PageContext, type RichText, visit } from "../../../pipeline/index.ts";
import { holdsBlock, OWN_SYNTAX, RAW_TEXT } from "../../../support/html-elements.ts";
import { resolveLinksIn } from "../resolve-links.ts";
import { prepareRichText } from "./resolve-rich-text.ts";
import { sanitize } from "./sanitize.ts";

/** A stretch of text after replacement. */
interface Piece {
  text: string;
  /** Set if it is a label, which may have markup too. */
  key?: string;
}

export interface Rule {
  /** It has the `g` flag. */
  pattern: RegExp;
  replace(match: RegExpMatchArray, context: PageContext, source: RichText["source"]): Piece | undefined;
}

/** One rich text field whose tokens are being replaced. */
interface Field {
  source: RichText["source"];
  /** The keys of the labels that it is embedded in. They give only their text here, or there would be no end. */
  enclosingKeys: readonly string[];
  /** Whether an attribute changed or markup was inserted. */
  needsSanitizing: boolean;
}

/** Replaces the tokens in the rich text of one page. */
export class TokenReplacer {
  readonly #rules: readonly Rule[];
  readonly #pkg: Package;
  readonly #context: PageContext;
  /** The rich text in labels and in the entities that they embed, which is finished when it is inserted. */
  readonly #inserted = new Set<RichText>();

  constructor(rules: readonly Rule[], pkg: Package, context: PageContext) {
    this.#rules = rules;
    this.#pkg = pkg;
    this.#context = context;
  }

  replaceIn(richText: RichText, enclosingKeys: readonly string[] = []): void {
    if (this.#inserted.has(richText)) return;
    const { tree, source } = richText;
    const field: Field = { source, enclosingKeys, needsSanitizing: false };
    this.#below(tree, field, true);
    // A value can make a script of a harmless attribute, as in href="[Key]", or put a link inside a link.
    const dropped = field.needsSanitizing && !this.#context.config.richText?.trusted ? sanitize(tree) : [];
    if (dropped.length === 0) return;
    const message = `Dropped ${dropped.join(", ")} from the rich text of ${source.path}, where a replacement made it a script.`;
    this.#context.warn("UNSAFE_RICH_TEXT", message, source);
  }

  /** Goes through all text and attributes below a node, in document order. */
  #below(parent: Root | Element, field: Field, takesMarkup: boolean): void {
    const { children } = parent;
    for (let position = 0; position < children.length; position++) {
      const node = children[position];
      if (node?.type === "element") this.#element(node, field, takesMarkup);
      if (node?.type !== "text" || !this.#hasToken(node.value)) continue;
      const pieces = this.#piecesOf(node.value, field);
      const nodes = takesMarkup ? this.#nodesOf(pieces, parent, field) : [{ ...node, value: textOf(pieces) }];
      children.splice(position, 1, ...nodes);
      position += nodes.length - 1;
    }
  }

  #element(element: Element, field: Field, takesMarkup: boolean): void {
    const { tagName, properties, data } = element;
    if (data?.entity || tagName === "script" || tagName === "style") return;
    for (const name in properties) {
      const value = properties[name];
      const before = typeof value === "string" ? value : Array.isArray(value) ? value.join(" ") : "";
      const after = before && this.#hasToken(before) ? textOf(this.#piecesOf(before, field)) : before;
      if (after === before) continue;
      properties[name] = typeof value === "string" ? after : after.split(/\s+/);
      field.needsSanitizing = true;
    }
    const name = tagName.toLowerCase();
    // Raw text is written unescaped, so a value would not stay text there.
    if (RAW_TEXT.has(name)) return;
    const insertedBefore = this.#inserted.size;
    this.#below(element, field, takesMarkup && !OWN_SYNTAX.has(name));
    // A browser would end the paragraph at the label's first block.
    if (name === "p" && this.#inserted.size > insertedBefore && holdsBlock(element)) element.tagName = "div";
  }

  /** Most text has no token, and this allocates nothing. */
  #hasToken(text: string): boolean {
    for (const { pattern } of this.#rules) if (text.search(pattern) >= 0) return true;
    return false;
  }

  /** Each rule gets only the text that those before it left alone. */
  #piecesOf(text: string, field: Field, position = 0): Piece[] {
    const rule = this.#rules[position];
    if (!rule) return [{ text }];
    const pieces: Piece[] = [];
    let end = 0;
    for (const match of text.matchAll(rule.pattern)) {
      const value = rule.replace(match, this.#context, field.source);
      if (!value) continue;
      pieces.push(...this.#piecesOf(text.slice(end, match.index), field, position + 1), value);
      end = match.index + match[0].length;
    }
    return pieces.concat(this.#piecesOf(text.slice(end), field, position + 1));
  }

  #nodesOf(pieces: readonly Piece[], parent: Root | Element, field: Field): ElementContent[] {
    const nodes: ElementContent[] = [];
    const standsAlone = parent.type === "root" && pieces.filter(({ key, text }) => key || text.trim()).length === 1;
    for (const { key, text } of pieces) {
      const markup = key === undefined ? undefined : this.#markupOf(key, field);
      const last = nodes.at(-1);
      if (markup) nodes.push(...(standsAlone ? markup : withoutParagraph(markup)));
      else if (last?.type === "text") last.value += text;
      else if (text) nodes.push({ type: "text", value: text });
    }
    return nodes;
  }

  /** A label's markup, brought as far as the rich text around it. Its own tokens stay. */
  #markupOf(key: string, field: Field): ElementContent[] | undefined {
    const label = field.enclosingKeys.includes(key) ? undefined : this.#context.labels.richText(key);
    if (!label) return undefined;
    prepareRichText(label, this.#context);
    resolveLinksIn(label, this.#pkg, this.#context);
    this.#inserted.add(label);
    visit(label, {
      richText: (inner) => {
        this.replaceIn(inner, [...field.enclosingKeys, key]);
        this.#inserted.add(inner);
      },
    });
    field.needsSanitizing = true;
    return label.tree.children as ElementContent[];
  }
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** Tridion's editor puts a `p` around even a few words. */
function withoutParagraph(nodes: ElementContent[]): ElementContent[] {
  const [only, ...others] = nodes.filter((node) => node.type !== "text" || node.value.trim());
  const isBare = only?.type === "element" && only.tagName === "p" && Object.keys(only.properties).length === 0;
  return isBare && others.length === 0 ? only.children : nodes;
}
