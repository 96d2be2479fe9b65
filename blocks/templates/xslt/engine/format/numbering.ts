import { asString } from "../xpath/values.ts";
import { groupDigits, inScriptOf } from "./digits.ts";

interface Grouping {
  readonly size: number;
  readonly separator: string;
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 32767;
const ALPHABETS = ["abcdefghijklmnopqrstuvwxyz", "αβγδεζηθικλμνξοπρστυφχψω", "абвгдежзиклмнопрстуфхцчшщыэюя"];
const DIGIT = /^\p{Nd}$/u;

/** Formats positive whole numbers by the `format` of `xsl:number`, such as `1.a) `. */
export function formatNumbers(numbers: readonly number[], format: string, grouping: Grouping): string {
  // Punctuation is at the even indexes, and tokens at the odd ones.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  const lastToken = parts.length - 2;
  const formatted = numbers.map((number, index) => {
    const at = Math.min(2 * index + 1, lastToken);
    const separator = at > 1 ? parts[at - 1] : ".";
    return (index > 0 ? separator : "") + formatNumber(number, parts[at] ?? "1", grouping);
  });
  return parts[0] + formatted.join("") + (parts.length > 1 ? parts.at(-1) : "");
}

function formatNumber(number: number, token: string, { size, separator }: Grouping): string {
  const lower = token.toLowerCase();
  const letters = lower === "i" ? roman(number) : alphabetic(number, lower);
  if (letters) return token === lower ? letters : letters.toUpperCase();
  const zero = zeroOf(token);
  const digits = asString(number).padStart(zero ? [...token].length : 1, "0");
  return groupDigits(inScriptOf(zero ?? "0", digits), size, separator);
}

/** The zero of a token such as `001`, in any script. */
function zeroOf(token: string): string | undefined {
  const characters = [...token];
  const one = characters.pop()?.codePointAt(0) ?? 0;
  const isDigitAt = (offset: number): boolean => DIGIT.test(String.fromCodePoint(one + offset));
  const zero = String.fromCodePoint(one - 1);
  return isDigitAt(-1) && isDigitAt(0) && !isDigitAt(-2) && characters.every((other) => other === zero)
    ? zero
    : undefined;
}

function roman(number: number): string {
  let text = "";
  let rest = number > LARGEST_ROMAN ? 0 : number;
  for (const [numeral, value] of ROMAN) for (; rest >= value; rest -= value) text += numeral;
  return text;
}

function alphabetic(number: number, token: string): string {
  const letters = ALPHABETS.find((alphabet) => alphabet[0] === token);
  let text = "";
  for (let rest = number; letters && rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
    text = letters.charAt((rest - 1) % letters.length) + text;
  }
  return text;
}
