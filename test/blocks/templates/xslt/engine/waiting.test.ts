import { expect, test } from "vitest";
import { BARE, compile, documentOf, forRoot, stylesheet, textOf } from "./support.ts";

const INPUT = '<r><i n="a"/><i n="b"/><i n="c"/></r>';
const UP = "own:up(@n)";

async function transform(declarations, up) {
  const host = { function: () => up };
  return (await compile(stylesheet(BARE + declarations)).transform(documentOf(INPUT), host)).text;
}

const upperCase = ([value]) => (typeof value === "string" ? value : value[0].value).toUpperCase();
const forEach = (body) => forRoot(`(<xsl:for-each select="//i">${body}</xsl:for-each>)`);

test.each([
  ["text", forEach(`[${textOf(`concat(${UP}, own:up('z'))`)}]`)],
  ["the only content of an element", forEach(`<p><xsl:copy>${textOf(UP)}</xsl:copy></p>`)],
  ["attributes", forEach(`<p a="1" b="{${UP}}"><xsl:attribute name="{${UP}}">${textOf(UP)}</xsl:attribute></p>`)],
  ["an element's name", forEach(`<xsl:element name="{${UP}}">x</xsl:element>`)],
  ["a test", forEach(`<xsl:if test="${UP} = 'B'">${textOf(UP)}</xsl:if>.`)],
  ["a variable", forEach(`<xsl:variable name="v">-${textOf(UP)}</xsl:variable><xsl:copy-of select="$v"/>`)],
  [
    "a top-level variable",
    `<xsl:variable name="v"><xsl:for-each select="//i">-${textOf(UP)}</xsl:for-each></xsl:variable>${forEach(textOf("$v"))}`,
  ],
  ["a key", `<xsl:key name="k" match="i" use="${UP}"/>${forEach(textOf("key('k', 'C')/@n"))}`],
  ["a pattern", `<xsl:template match="i">-</xsl:template><xsl:template match="i[${UP} = 'B']">B</xsl:template>`],
  [
    "a sort key and an argument",
    forRoot(`<xsl:apply-templates select="//i"><xsl:sort select="${UP}" order="descending"/>
      <xsl:with-param name="p" select="own:up('p')"/></xsl:apply-templates>`) +
      `<xsl:template match="i"><xsl:param name="p"/>${textOf("concat(@n, $p)")}</xsl:template>`,
  ],
])("a function may promise its result, in %s", async (_, declarations) => {
  const expected = await transform(declarations, upperCase);
  expect(expected).toMatch(/[BPc]/);
  expect(await transform(declarations, async (values) => upperCase(values))).toBe(expected);
});

test("it is called once for each set of arguments, in order, and its failure ends the run", async () => {
  const calls = [];
  const run = transform(forEach(textOf(UP) + textOf(UP)), async (values) => {
    if (calls.push(upperCase(values)) === 3) throw new Error("No C.");
    return "";
  });
  await expect(run).rejects.toThrow("No C.");
  expect(calls).toEqual(["A", "B", "C"]);
});
