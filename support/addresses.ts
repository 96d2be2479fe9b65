// Where addresses stand in HTML and CSS, and how one is written there. What an address means is `Site.resolveAddress`.

/** Gives what to write for an address; nothing removes it. */
export type Replace = (address: string) => string | undefined;

/** How an attribute holds addresses: as its value, among a `srcset`'s candidates, in a list of words, or in CSS. */
export type Syntax = "single" | "srcset" | "list" | "css";

/** Each as HTML, hast and views spell it. A name for the attributes of one element only comes after the element's. */
const SYNTAXES = new Map<string, Syntax>([
  ...spellings("single", "href src poster action formAction cite longDesc background dataSrc dataHref dataPoster"),
  ...spellings("srcset", "srcSet imageSrcSet dataSrcset"),
  ...spellings("list", "ping"),
  ...spellings("css", "style"),
]);

function spellings(syntax: Syntax, properties: string): [string, Syntax][] {
  return properties
    .split(" ")
    .flatMap((property) => [property, property.replace(/^data/, "data-").toLowerCase()])
    .map((name) => [name, syntax]);
}

/** `attribute` is a property of hast, or a name in lower case. Nothing if it holds no address. */
export function syntaxOf(tagName: string, attribute: string): Syntax | undefined {
  if (attribute === "data") return tagName === "object" ? "single" : undefined;
  // On any other element it is Tridion's own link, which holds an id on purpose.
  if (attribute === "xLinkHref" || attribute === "xlink:href")
    return tagName === "use" || tagName === "image" ? "single" : undefined;
  return SYNTAXES.get(attribute);
}

/** Splits off the query string and the fragment, which are no part of what an address names. */
export function splitAddress(address: string): [target: string, suffix: string] {
  const end = address.search(/[?#]/);
  return end < 0 ? [address, ""] : [address.slice(0, end), address.slice(end)];
}

/** Adds a query string or fragment to a URL that may have its own. */
export function withSuffix(url: string, suffix: string): string {
  if (!suffix) return url;
  const base = url.replace(/#.*/s, "");
  return base + (base.includes("?") ? suffix.replace(/^\?/, "&") : suffix);
}

/** A quick test for text that cannot name an item by TCM URI or WebDAV URL. */
export function mayNameItem(text: string): boolean {
  return text.includes("tcm:") || text.includes("/webdav/");
}

/** An attribute's value with its addresses replaced. Nothing if no address is left of a value that is only addresses. */
export function replaceAddresses(value: string, syntax: Syntax, replace: Replace): string | undefined {
  if (syntax === "single") return replace(value);
  if (syntax === "css") return replaceCssUrls(value, replace);
  let isChanged = false;
  const kept: string[] = [];
  for (const [, address = "", descriptor = ""] of value.matchAll(syntax === "list" ? /(\S+)/g : CANDIDATE)) {
    const url = replace(address);
    isChanged ||= url !== address;
    if (url) kept.push((url === address ? url : url.replace(/\s|,$/g, percentEncode)) + descriptor.trimEnd());
  }
  return isChanged ? kept.join(syntax === "list" ? " " : ", ") || undefined : value;
}

/** As in browsers, a comma inside a URL belongs to it, but not one before a TCM URI. */
const CANDIDATE = /([^\s,](?:[^\s,]|,(?!tcm:|,*(?:\s|$)))*)(\s[^,]*)?/g;

/** The CSS may stand in an attribute, or in a script's string. */
const QUOTE = String.raw`\\{0,3}["']|&(?:quot|apos|#0*3[49]|#x0*2[27]);`;
/** Not a script's `new URL(` or `.url(`. */
const URL_START = String.raw`(?<![\w.$]|new )url\(\s*`;
/** In `image-set()`, a string that begins an option is an address too. */
const OPTION_START = String.raw`image-set\(\s*|,\s*(?=${QUOTE})(?<=image-set\((?:[^()]|\([^()]{0,300}\)){0,1000})`;

/** The lengths are bounded, so that text with many an unclosed `url(` is still read in linear time. */
function cssUrlPattern(beforeString: string): RegExp {
  return new RegExp(
    String.raw`(${beforeString})(${QUOTE})((?:\\.|[^\\\n]){0,2000}?)(?=\2)|(${URL_START})((?:\\.|[^\s"'()\\]){1,2000})(?=\s*\))`,
    "gi",
  );
}

const CSS_URL = cssUrlPattern(String.raw`${URL_START}|@import\s*`);
/** Slower, as it looks back from every comma. */
const CSS_URL_OR_OPTION = cssUrlPattern(String.raw`${URL_START}|@import\s*|${OPTION_START}`);

/**
 * Replaces the address of each `url()`, `@import` and `image-set()` in any text. One that is removed leaves `url()`,
 * which loads nothing.
 */
export function replaceCssUrls(text: string, replace: Replace): string {
  const pattern = /image-set\(/i.test(text) ? CSS_URL_OR_OPTION : CSS_URL;
  return text.replace(pattern, (whole, quotedStart, quote, quoted, bareStart, bare) => {
    const written: string = quoted ?? bare;
    const address = withoutCssEscapes(written).trim();
    const url = replace(address);
    if (url === address) return whole;
    // An address may end in a script's or a server's code, which has to stay as it is. An escaped quote is no code.
    const [code = ""] = (!written.includes("\\") && /(["'`<]|\$?\{).*/.exec(written)) || [];
    const inert = url?.endsWith(code) ? inertUrl(url.slice(0, url.length - code.length)) + code : inertUrl(url ?? "");
    return (bareStart ?? quotedStart + quote) + inert;
  });
}

function withoutCssEscapes(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,5})\s?|(.))/gi, (_, hex, character) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : character,
  );
}

/**
 * The same URL with nothing that could end a `url()`, or the string, comment, attribute or element around it.
 * An `&` stays only before a parameter, where it cannot start a character reference.
 */
export function inertUrl(url: string): string {
  return url.replace(/[\s"'`()<>\\{}*]|&(?!(amp;)?[\w.%[\]-]+=)/g, percentEncode);
}

function percentEncode(character: string): string {
  return /['()*]/.test(character)
    ? `%${character.charCodeAt(0).toString(16).toUpperCase()}`
    : encodeURIComponent(character);
}
