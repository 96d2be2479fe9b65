/** Puts a separator between groups of digits, counting from the right. */
export function groupDigits(digits: string, size: number, separator: string): string {
  if (!(size >= 1)) return digits;
  const characters = [...digits];
  return characters
    .map((digit, index) => (index > 0 && (characters.length - index) % size === 0 ? separator : "") + digit)
    .join("");
}

/** Writes ASCII digits in the script that has the given zero. */
export function inScriptOf(zero: string, digits: string): string {
  const offset = zero.codePointAt(0) ?? 0;
  return zero === "0" ? digits : digits.replace(/\d/g, (digit) => String.fromCodePoint(offset + Number(digit)));
}
