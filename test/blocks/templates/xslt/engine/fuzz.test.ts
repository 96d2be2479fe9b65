import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { XsltError } from "../../../../../blocks/templates/xslt/engine/index.ts";
import { Generator } from "./generate.ts";
import { compile, documentOf, escapeAttribute, evaluate, forRoot, run, transform } from "./support.ts";

const ROUNDS = Number(process.env.BLOCKPRESS_XSLT_ROUNDS ?? 1);
const PIECES = [
  ..."()[]{}<>/|@$*.,:;'\"=!-+&#%01 \n\0é𝄞\uD800",
  "//",
  "::",
  "..",
  "div",
  "or",
  "text()",
  "xsl:",
  "xmlns",
  "&#0;",
  "<!--",
  "]]>",
  "__proto__",
  "1e999",
];
const INPUT = '<r xmlns:p="urn:p"><a x="1">2<b/></a><!--c--></r>';

/** Damages a text in a place or two: inserts a piece, cuts some out, or repeats some. */
function damaged(generator, text) {
  let result = text;
  for (let count = 1 + generator.below(2); count > 0; count--) {
    const at = generator.below(result.length + 1);
    const from = generator.below(result.length + 1);
    const piece = generator.pick("", () => generator.pick(...PIECES), result.slice(from, from + generator.below(20)));
    result = result.slice(0, at) + piece + result.slice(at + generator.pick(0, 0, 1, 4));
  }
  return result;
}

/** Each case must work, or end in an error of ours with a location. Both must happen, or the cases test little. */
function fuzz(count, make, use) {
  const generator = new Generator(count);
  const outcomes = new Set();
  for (let round = 0; round < count * ROUNDS; round++) {
    const text = make(generator);
    try {
      use(text);
      outcomes.add("worked");
    } catch (error) {
      if (!(error instanceof XsltError && error.location?.line >= 1))
        throw new Error(`A crash on ${JSON.stringify(text)}`, { cause: error });
      outcomes.add("refused");
    }
  }
  expect(outcomes.size).toBe(2);
}

const inAttribute = (text) => escapeAttribute(text.replaceAll("p:", "own:"));

test("expressions", () => {
  fuzz(
    1500,
    (generator) => damaged(generator, generator.any(2).replaceAll("p:", "own:")),
    (text) => evaluate(text, INPUT),
  );
});

test("patterns", () => {
  const use = (text) => transform(`<xsl:template match="${inAttribute(text)}">x</xsl:template>`, INPUT);
  fuzz(700, (generator) => damaged(generator, generator.pattern()), use);
});

test("value templates, pictures, number formats and dates", () => {
  const samples = [
    "a{'}'}{{{r}}}",
    "#,##0.00%;(0.0)",
    "1.a-(I) ",
    "dddd d MMM 'x' h:mm tt",
    "2031-03-04T17:05:09.5+01:00",
  ];
  const uses = [
    (text) => run(`<a b="${inAttribute(text)}"/>`),
    (text) => evaluate(`format-number(-1234.5, "${text}")`),
    (text) => run(`<xsl:number value="27" format="${inAttribute(text)}" grouping-size="${inAttribute(text)}"/>`),
    (text) =>
      evaluate(
        `concat(ms:format-date("${text}", "${text}", "${text}"), ms:format-time('10:00:00', "${text}"), ms:utc("${text}"))`,
      ),
  ];
  for (const use of uses) fuzz(300, (generator) => damaged(generator, generator.pick(...samples)), use);
});

test("documents", () => {
  const doctype =
    '<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "&#160;x"><!ATTLIST a i ID #IMPLIED>]><r xmlns="u"><a i="1">&e;<![CDATA[<]]></a></r>';
  const copy = (text) => transform(forRoot('<xsl:copy-of select="."/>'), text);
  fuzz(1000, (generator) => damaged(generator, generator.pick(doctype, doctype, INPUT)), copy);
});

test("stylesheets with damaged text, or with elements and attributes in the wrong places", () => {
  const folder = new URL("stylesheets/", import.meta.url);
  const texts = readdirSync(folder)
    .sort()
    .map((name) => readFileSync(new URL(name, folder), "utf8"));
  const swapped = (generator, text, pattern) => {
    const found = texts.join("").match(pattern);
    return text.replace(pattern, (match) => (generator.below(8) ? match : found[generator.below(found.length)]));
  };
  const make = (generator) => {
    const text = generator.pick(...texts).replace('version="1.0"', generator.pick('version="1.0"', 'version="2.0"'));
    return generator.pick(
      () => damaged(generator, text),
      () => swapped(generator, text, /<[^<>]+\/>/g),
      () => swapped(generator, text, /(?<=select=|test=|name=|match=)"[^"]*"/g),
    );
  };
  const input = documentOf(INPUT);
  fuzz(700, make, (text) => compile(text).transform(input));
});
