import { TEXT_ONLY } from "../../../support/html-elements.ts";
import type { Place } from "./syntax.ts";

const URL_ATTRIBUTE = /^(action|data|formaction|href|src|xlink:href)$/;
/** How many of the latest characters are kept: enough for the longest end tag that is looked for. */
const RECENT = "</noframes".length;

/** Follows the template's own text as an HTML parser would, far enough to tell where an insertion lands. */
export class MarkupState {
  #state: "text" | "comment" | "tagName" | "tag" | "beforeValue" | "value" = "text";
  #recent = "";
  #tagName = "";
  /** The open element, if it is one whose content may be read as text. */
  #element = "";
  #attribute = "";
  #quote = "";
  #isValueBlank = true;

  get isInText(): boolean {
    return this.#state === "text" && !this.#element;
  }

  /** Passes an insertion, and says where it stands. */
  insert(): Place {
    if (this.#state === "beforeValue") this.#startValue("");
    if (this.#state === "value") {
      const startsUrl = this.#isValueBlank && URL_ATTRIBUTE.test(this.#attribute);
      const holdsAttributes = this.#tagName === "tcdl:link" && this.#attribute === "linkattributes";
      return { in: "value", quote: this.#quote, startsUrl, holdsAttributes };
    }
    if (this.#state === "text" && this.#element) return { in: "element", name: this.#element };
    return { in: this.#state === "text" || this.#state === "comment" ? this.#state : "tag" };
  }

  pass(text: string): void {
    for (const character of text.toLowerCase()) {
      this.#step(character);
      this.#recent = (this.#recent + character).slice(-RECENT);
    }
  }

  #step(character: string): void {
    const isSpace = character.trim() === "";
    if (this.#state === "text") this.#stepInText(character);
    else if (this.#state === "comment") {
      if (character === ">" && this.#recent.endsWith("--")) this.#state = "text";
    } else if (this.#state === "value" && this.#quote) {
      if (character === this.#quote) this.#state = "tag";
      this.#isValueBlank &&= isSpace;
    } else if (character === ">") this.#endTag();
    else if (this.#state === "beforeValue") {
      if (!isSpace) this.#startValue(character);
    } else if (isSpace) this.#state = "tag";
    else if (this.#state === "value") this.#isValueBlank = false;
    else if (this.#state === "tagName") this.#tagName += character;
    else if (character === "=") this.#state = "beforeValue";
    else this.#attribute = /[\s"']/.test(this.#recent.slice(-1)) ? character : this.#attribute + character;
  }

  #stepInText(character: string): void {
    if (this.#element && this.#recent.endsWith(`</${this.#element}`)) this.#element = "";
    // With scripting off, `noscript` holds tags.
    if (TEXT_ONLY.has(this.#element)) return;
    if (character === "-" && this.#recent.endsWith("<!-")) this.#state = "comment";
    else if (this.#recent.endsWith("<") && /[a-z]/.test(character)) {
      this.#state = "tagName";
      this.#tagName = character;
    }
  }

  #startValue(first: string): void {
    this.#state = "value";
    this.#quote = first === '"' || first === "'" ? first : "";
    this.#isValueBlank = first === this.#quote;
  }

  #endTag(): void {
    this.#state = "text";
    const holdsText = TEXT_ONLY.has(this.#tagName) || this.#tagName === "noscript";
    if (holdsText && !this.#recent.endsWith("/")) this.#element = this.#tagName;
  }
}
