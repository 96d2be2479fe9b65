// Identifiers for what editors have named.

/** What the module imports, the other base models, and globals that compiled code relies on. */
const RESERVED_MODEL_NAMES =
  "AnyComponent Keyword Link Media Model Tag Array Error Infinity NaN Object Promise Reflect Symbol".split(" ");

const INHERITED_PROPERTIES = `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toJSON toLocaleString
  toString valueOf`.split(/\s+/);

/** Gives out each name once: the one wanted or, if that is taken, the alternative, or else the name with a number. */
export type Namer = (wanted: string, alternative?: string) => string;

function namer(reserved: readonly string[]): Namer {
  const taken = new Set(reserved);
  return (wanted, alternative = wanted) => {
    let name = taken.has(wanted) ? alternative : wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
    taken.add(name);
    return name;
  };
}

export const modelNamer = (): Namer => namer(RESERVED_MODEL_NAMES);
export const propertyNamer = (reserved: readonly string[]): Namer => namer([...INHERITED_PROPERTIES, ...reserved]);

/** `News article [Core]` gives `NewsArticle`. */
export function modelName(title: string): string {
  const [name = "Schema"] = [title.replace(/\[[^\]]*\]/g, ""), title]
    .map((each) => wordsOf(each).map(capitalized).join(""))
    .filter(Boolean);
  return /^\p{L}/u.test(name) ? name : `Schema${name}`;
}

/** A field's own name if it makes a good identifier; `first-name` gives `firstName`. */
export function propertyName(field: string): string {
  if (/^[A-Za-z]\w*$/.test(field)) return field;
  const [first = "field", ...rest] = wordsOf(field);
  const name = first + rest.map(capitalized).join("");
  return /^\p{L}/u.test(name) ? name : `field${name}`;
}

/** Letters and digits that an identifier may hold for any of the compiler's targets, which rules out astral ones. */
function wordsOf(text: string): string[] {
  const basic = text.normalize("NFKC").replace(/[\u{10000}-\u{10FFFF}]|\P{ID_Continue}/gu, " ");
  return basic.match(/[\p{L}\p{Mn}\p{Mc}\p{Nd}]+/gu) ?? [];
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
