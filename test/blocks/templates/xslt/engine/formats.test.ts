import { describe, expect, test } from "vitest";
import { evaluate, faultOf, forRoot, run, textOf, transform } from "./support.ts";

describe("format-number", () => {
  test.each([
    ["1234567.891", "#,##0.00", "1,234,567.89"],
    ["999.995", "#,##0.00", "1,000.00"],
    ["7", "0,000", "0,007"],
    ["2.5", "0", "3"],
    ["1.5", "0.0##", "1.5"],
    ["0.256", "0.0%", "25.6%"],
    ["0.256", "0‰", "256‰"],
    ["-10", "0;(0)", "(10)"],
    ["-10", "$0", "-$10"],
    ["5550142", "000-0000", "555-0142"],
    ["5", "'#'0", "#5"],
    ["-1 div 0", "0", "-Infinity"],
    ["1000000000000 * 1000000000000", "0", "1000000000000000000000000"],
  ])("%s with %s", (number, picture, text) => expect(evaluate(`format-number(${number}, "${picture}")`)).toBe(text));

  test("takes its symbols from xsl:decimal-format", () => {
    const formats = `<xsl:decimal-format decimal-separator="," grouping-separator="'" NaN="?"/><xsl:decimal-format name="own:a" zero-digit="٠" minus-sign="~"/>`;
    const calls = `concat(format-number(1234567.5, "#'###'##0,00"), format-number('a', '0'), format-number(-12, '٠٠٠', 'own:a'))`;
    expect(transform(formats + forRoot(textOf(calls)))).toBe("1'234'567,50?~٠١٢");
  });

  test.each(["'0#'", "'.#0'", "''", "'0;0;0'", "'0', 'none'"])("refuses %s", (rest) => {
    expect(faultOf(() => evaluate(`format-number(1, ${rest})`)).kind).toBe("failed");
  });
});

describe("xsl:number", () => {
  test.each([
    ['value="1994" format="I"', "MCMXCIV"],
    ['value="703" format="[a]"', "[aaa]"],
    ['value="2.5" format="001"', "003"],
    ['value="12" format="٠٠١"', "٠١٢"],
    ['value="3" format="Α"', "Γ"],
    ['value="3" format="word"', "3"],
    ['value="1234567" grouping-separator="." grouping-size="3"', "1.234.567"],
    ['value="-2" format="a."', "-2"],
    ['value="none"', "NaN"],
  ])("%s", (attributes, text) => expect(run(`<xsl:number ${attributes}/>`)).toBe(text));

  test.each([
    ["", "1 2 1 2 "],
    ['level="any"', "1 2 3 4 "],
    ['level="any" from="s"', "1 2 1 2 "],
    ['level="multiple" count="*" format="1-a"', "1-a-a 1-a-b 1-b-a 1-b-b "],
    ['level="multiple" count="*" from="r"', "1.1 1.2 2.1 2.2 "],
    ['level="any" count="p[@k = $k]"', "1 1 2 2 "],
  ])("counts with %s", (attributes, text) => {
    const body = `<xsl:for-each select="//p"><xsl:variable name="k" select="@k"/><xsl:number ${attributes}/><xsl:text> </xsl:text></xsl:for-each>`;
    expect(run(body, `<r>${'<s><p k="a"/><p k="b"/></s>'.repeat(2)}</r>`)).toBe(text);
  });
});

test.each([
  ["", "Ägir coop co-op cope eider Eider Zephyr "],
  ['case-order="upper-first"', "Ägir coop co-op cope Eider eider Zephyr "],
  ['lang="sv"', "coop co-op cope eider Eider Zephyr Ägir "],
  [`lang="no such language" order="{'descending'}"`, "Zephyr Eider eider cope co-op coop Ägir "],
])("xsl:sort with %s", (attributes, text) => {
  const input = `<r>${["Zephyr", "co-op", "Eider", "cope", "Ägir", "eider", "coop"].map((word) => `<i>${word}</i>`).join("")}</r>`;
  expect(
    run(`<xsl:for-each select="//i"><xsl:sort ${attributes}/>${textOf("concat(., ' ')")}</xsl:for-each>`, input),
  ).toBe(text);
});

test.each([
  ["ms:format-date('2031-03-04T17:05:09', 'dddd d MMMM yy', 'nl-NL')", "dinsdag 4 maart 31"],
  ["ms:format-date('2031-03-04', 'ddd, dd MMM yyyy', 'zz')", "Tue, 04 Mar 2031"],
  [`ms:format-date('2031-03-04', "'day' d/M")`, "day 4/3"],
  ["ms:format-date('2031-03-04')", "3/4/2031"],
  ["ms:format-time('2031-03-04T17:05:09', 'h:mm tt')", "5:05 PM"],
  ["ms:format-time('00:05:09')", "12:05:09 AM"],
  ["concat(ms:format-date('2031-02-30', 'd'), ms:format-date('soon', 'd'), ms:utc(''))", ""],
  ["ms:utc('2031-03-04T23:30:00-05:00')", "2031-03-05T04:30:00.000"],
  [
    "concat(ms:string-compare('a', 'B'), ms:string-compare('a', 'A', '', 'i'), ms:string-compare('a', 'A', '', 'u'))",
    "-101",
  ],
  ["ms:number('1.5e3')", "1500"],
  ["concat(exsl:object-type(1), exsl:object-type(/), count(ms:node-set('')/self::text()))", "numbernode-set1"],
])("%s", (expression, text) => expect(evaluate(expression)).toBe(text));
