const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

/** Writes the characters that a global expression finds as references. Most text has none, which a search shows fastest. */
export function escapeWith(characters: RegExp, text: string): string {
  return text.search(characters) < 0
    ? text
    : text.replace(characters, (character) => REFERENCES[character] ?? character);
}

export function xmlAttribute(name: string, value: string): string {
  return ` ${name}="${escapeWith(/[&<>"\t\n\r]/g, value)}"`;
}

export function cdataSection(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
}
