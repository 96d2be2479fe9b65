import { fail } from "../errors.ts";
import { memoized } from "../memoized.ts";
import { groupDigits, inScriptOf } from "./digits.ts";

/** The attributes of `xsl:decimal-format`, with their defaults. */
export const DEFAULT_SYMBOLS = {
  "decimal-separator": ".",
  "grouping-separator": ",",
  infinity: "Infinity",
  "minus-sign": "-",
  NaN: "NaN",
  percent: "%",
  "per-mille": "‰",
  "zero-digit": "0",
  digit: "#",
  "pattern-separator": ";",
};

export type DecimalSymbols = typeof DEFAULT_SYMBOLS;

/** The positive or the negative half of a picture. */
interface Section {
  /** Its digits and separators, spelled with `0`, `#`, `,` and `.` whatever the symbols are. */
  shape: string;
  /** Other text, by the number of digit places before it. */
  texts: string[];
  suffix: string;
  /** The power of ten by which a percent or per-mille sign scales the number. */
  scale: number;
}

const PLACES = [
  ["zero-digit", "0"],
  ["digit", "#"],
  ["grouping-separator", ","],
  ["decimal-separator", "."],
] as const;

/** `format-number()` for one set of symbols. */
export function decimalFormatter(symbols: DecimalSymbols): (number: number, picture: string) => string {
  const sectionsOf = memoized((picture) => parsePicture(picture, symbols));
  return (number, picture) => {
    const [positive, negative] = sectionsOf(picture);
    if (Number.isNaN(number)) return symbols.NaN;
    if (!Number.isFinite(number)) return (number < 0 ? symbols["minus-sign"] : "") + symbols.infinity;
    const section = (number < 0 && negative) || positive;
    const digits = roundedDigits(Math.abs(number), section);
    // What rounds to zero has no sign.
    if (digits === "0") return formatSection(digits, positive, symbols);
    return (number < 0 && !negative ? symbols["minus-sign"] : "") + formatSection(digits, section, symbols);
  };
}

function parsePicture(picture: string, symbols: DecimalSymbols): [Section, ...Section[]] {
  const newSection = (): Section => ({ shape: "", texts: [], suffix: "", scale: 0 });
  let section = newSection();
  const sections: [Section, ...Section[]] = [section];
  for (const [character, quoted] of picture.matchAll(/'([^']*)'|./gsu)) {
    // An apostrophe that is one of the symbols, as in Swiss prices, quotes nothing.
    const isQuoted = quoted !== undefined && !Object.values(symbols).includes("'");
    if (isQuoted) section.suffix += quoted || "'";
    for (const symbol of isQuoted ? [] : character) {
      if (symbol === symbols["pattern-separator"]) {
        section = newSection();
        sections.push(section);
      } else addSymbol(section, symbol, symbols);
    }
  }
  const isValid = ({ shape }: Section): boolean =>
    /[0#]/.test(shape) && /^#*0*(\.0*#*)?\.*$/.test(shape.replaceAll(",", ""));
  if (sections.length <= 2 && sections.every(isValid)) return sections;
  return fail("failed", `"${picture}" is not a valid picture for format-number(). An example of one is "#,##0.0#".`);
}

function addSymbol(section: Section, symbol: string, symbols: DecimalSymbols): void {
  const place = PLACES.find(([name]) => symbols[name] === symbol)?.[1];
  if (!place) {
    if (symbol === symbols.percent) section.scale = 2;
    if (symbol === symbols["per-mille"]) section.scale = 3;
    section.suffix += symbol;
    return;
  }
  const index = countPlaces(section.shape);
  section.texts[index] = (section.texts[index] ?? "") + section.suffix;
  section.suffix = "";
  section.shape += place;
}

function countPlaces(shape: string, places = /[0#]/g): number {
  return shape.match(places)?.length ?? 0;
}

/** The digits to show, without the point. As in .NET, 15 significant ones are taken, and then halves round up. */
function roundedDigits(number: number, { shape, scale }: Section): string {
  const [mantissa = "", exponent] = number.toExponential(14).split("e");
  const shift = Number(exponent) - 14 + scale + countPlaces(shape.split(".")[1] ?? "");
  const significant = BigInt(mantissa.replace(".", ""));
  const factor = 10n ** BigInt(Math.abs(shift));
  return String(shift >= 0 ? significant * factor : (significant + factor / 2n) / factor);
}

function formatSection(digits: string, { shape, texts, suffix }: Section, symbols: DecimalSymbols): string {
  const [wholeShape = "", fractionShape = ""] = shape.split(".");
  const decimals = countPlaces(fractionShape);
  const padded = digits.padStart(decimals + 1, "0");
  const point = padded.length - decimals;
  const whole = padded.slice(0, point).replace(/^0/, "").padStart(countPlaces(wholeShape, /0/g), "0");
  const fraction = padded.slice(point).replace(/0+$/, "").padEnd(countPlaces(fractionShape, /0/g), "0");

  // Text between places, as in a telephone number, stays between them.
  const wholePlaces = countPlaces(wholeShape);
  const withTexts = (part: string, firstPlace: number): string =>
    [...inScriptOf(symbols["zero-digit"], part)]
      .map((digit, index) => (firstPlace + index > 0 ? (texts[firstPlace + index] ?? "") : "") + digit)
      .join("");
  const groupSize = wholeShape.includes(",") ? wholeShape.length - wholeShape.lastIndexOf(",") - 1 : 0;
  const before = groupSize
    ? groupDigits(inScriptOf(symbols["zero-digit"], whole), groupSize, symbols["grouping-separator"])
    : withTexts(whole, wholePlaces - whole.length);
  const after = fraction && symbols["decimal-separator"] + withTexts(fraction, wholePlaces);
  return (texts[0] ?? "") + before + after + (texts[wholePlaces + decimals] ?? "") + suffix;
}
