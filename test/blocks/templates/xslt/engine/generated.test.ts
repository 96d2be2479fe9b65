import { expect, test } from "vitest";
import { describeNeeding } from "../../../../support/needs.ts";
import { Generator, NAMESPACES } from "./generate.ts";
import { escapeAttribute, forRoot, stylesheet, textOf } from "./support.ts";
import { canonical, inBothEngines, XSLTPROC } from "./xsltproc.ts";

const seeds = (count) =>
  Array.from({ length: count * Number(process.env.BLOCKPRESS_XSLT_ROUNDS ?? 1) }, (_, seed) => seed);
const TEXT = '<xsl:output method="text"/><xsl:key name="k" match="*" use="@x"/>';
/** Names a node by its kind and place. */
const IDENTIFY = textOf(
  "concat(name(), ':', ../@i, ':', count(self::node()[count(. | ../@*) != count(../@*)]/preceding-sibling::node()), ' ')",
);

/** Runs all cases in one stylesheet, a line each, and gives those whose lines differ. */
function differing(cases, instructionsOf, input, declarationsOf = () => "") {
  const body = cases.map((item, index) => `${instructionsOf(item, index)}<xsl:text>&#10;</xsl:text>`).join("");
  const text = stylesheet(TEXT + forRoot(body) + cases.map(declarationsOf).join(""), NAMESPACES);
  const { ours, theirs } = inBothEngines(text, input);
  const [ourLines, theirLines] = [ours, theirs].map((result) => result.split("\n"));
  expect(theirLines).toHaveLength(cases.length + 1);
  expect(new Set(theirLines).size).toBeGreaterThan(cases.length / 10);
  const results = cases.map((item, index) => ({ item, input, ours: ourLines[index], theirs: theirLines[index] }));
  return results.filter((result) => result.ours !== result.theirs);
}

const atSomeNodes = (body) => `<xsl:for-each select="/r | //*[@i mod 7 = 1] | (//text())[2]">${body}|</xsl:for-each>`;

describeNeeding(XSLTPROC, "xsltproc", "generated input gives what xsltproc gives", () => {
  test.each(seeds(5))("node-sets, seed %i", (seed) => {
    const generator = new Generator(seed);
    const cases = Array.from({ length: 200 }, () => generator.nodes(2));
    const list = (path) => atSomeNodes(`<xsl:for-each select="${escapeAttribute(path)}">${IDENTIFY}</xsl:for-each>`);
    expect(differing(cases, list, generator.document())).toEqual([]);
  });

  test.each(seeds(5))("strings, numbers and booleans, seed %i", (seed) => {
    const generator = new Generator(1000 + seed);
    const cases = Array.from({ length: 300 }, () => generator.shown(3));
    expect(differing(cases, (expression) => atSomeNodes(textOf(expression)), generator.document())).toEqual([]);
  });

  test.each(seeds(3))("patterns, seed %i", (seed) => {
    const generator = new Generator(2000 + seed);
    const cases = Array.from({ length: 100 }, () => generator.pattern());
    const apply = (_, index) =>
      `<xsl:for-each select="/ | //*"><xsl:apply-templates select="@* | node()" mode="m${index}"/></xsl:for-each>`;
    const rules = (pattern, index) => `<xsl:template match="${pattern}" mode="m${index}">${IDENTIFY}</xsl:template>
      <xsl:template match="node() | @*" mode="m${index}" priority="-9"/>`;
    expect(differing(cases, apply, generator.document(), rules)).toEqual([]);
  });

  test.each(seeds(40))("whole stylesheets, seed %i", (seed) => {
    const generator = new Generator(3000 + seed);
    const { main, base } = generator.stylesheets();
    const { ours, theirs } = inBothEngines(main, generator.document(), { "base.xsl": base });
    expect(canonical(ours)).toEqual(canonical(theirs));
  });
});
