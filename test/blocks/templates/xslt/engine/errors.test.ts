import { describe, expect, test } from "vitest";
import { compile, documentOf, evaluate, faultOf, forRoot, stylesheet, textOf } from "./support.ts";

/** Puts top-level elements on line 3 of an included stylesheet. */
const compileIncluded = (declarations) =>
  compile(stylesheet('<xsl:include href="part"/>'), { part: stylesheet(`\r\n<!--𝄞𝄞𝄞𝄞𝄞𝄞𝄞𝄞𝄞𝄞𝄞𝄞-->\r\n${declarations}`) });
const unreached = (body) => `<xsl:template name="never">${body}</xsl:template>`;
const fault = (kind, message) => ({ kind, id: "part", line: 3, message: expect.stringContaining(message) });

test.each([
  ["<b></i>", "not well-formed"],
  ["<p:b/>", 'prefix "p"'],
  ["<xsl:template/>", '"match" or "name"'],
  ['<xsl:template match="a/.."/>', "not a pattern"],
  ['<xsl:template match="a" priority="high"/>', '"high"'],
  ['<xsl:template name="a"/><xsl:template name="a"/>', "already"],
  ['<xsl:param name="a"/><xsl:variable name="a"/>', "already"],
  ['<xsl:if test="1"/>', "<xsl:if> is not allowed here"],
  ["<loose/>", "<loose>"],
  ['<xsl:output method="json"/>', '"json"'],
  ['<xsl:output/><xsl:import href="a"/>', "before all other"],
  ['<xsl:decimal-format digit="ab"/>', "one character"],
  [
    '<xsl:attribute-set name="a" use-attribute-sets="b"/><xsl:attribute-set name="b" use-attribute-sets="a"/>',
    "uses itself",
  ],
  [unreached("<xsl:valueof/>"), "<xsl:valueof>"],
  [unreached("<xsl:value-of/>"), '"select"'],
  [unreached('<xsl:value-of select="1" selct="2"/>'), '"selct"'],
  [unreached('<xsl:call-template name="none"/>'), '"none"'],
  [unreached('<a xsl:use-attribute-sets="none"/>'), '"none"'],
  [unreached('<a b="{1"/>'), "{{"],
  [unreached('<a/><xsl:param name="p"/>'), "not allowed here"],
  [unreached('<xsl:variable name="v"/><a><xsl:variable name="v"/></a>'), "hides"],
  [unreached(`<a><xsl:variable name="v"/></a>${textOf("$v")}`), '"v"'],
  [unreached('<xsl:variable name="v" select="1">2</xsl:variable>'), "not both"],
  [unreached('<xsl:choose><xsl:otherwise/><xsl:when test="1"/></xsl:choose>'), "last"],
  [unreached('<xsl:element name="a b"/>'), "not a valid name"],
])("compiling refuses %s", (declarations, message) => {
  expect(faultOf(() => compileIncluded(declarations))).toEqual(fault("syntax", message));
});

test.each([
  ['<a>text<xsl:attribute name="b"/></a>', "after the content of <a>"],
  ['<xsl:copy-of select="//@*"/>', "has no element"],
  ['<xsl:element name="{1}"/>', "not a valid name"],
  ['<a><xsl:attribute name="xmlns"/></a>', "xmlns"],
  [`<xsl:variable name="v"><a/></xsl:variable>${textOf("$v/a")}`, "node-set()"],
  ['<xsl:for-each select="1"/>', "is a number"],
  [textOf("key('none', 1)"), '"none"'],
  ['<xsl:for-each select="*"><xsl:apply-imports/></xsl:for-each>', "outside xsl:for-each"],
  ['<xsl:message terminate="yes">No price</xsl:message>', "No price"],
])("running fails at %s", (body, message) => {
  const compiled = compileIncluded(forRoot(body));
  expect(faultOf(() => compiled.transform(documentOf('<r a="1"/>')))).toEqual(fault("failed", message));
});

test("a missing include, a ring and XSLT 2.0 each have their kind", () => {
  expect(faultOf(() => compileIncluded('<xsl:include href="gone.xsl"/>'))).toEqual(
    fault("bad-reference", '"gone.xsl"'),
  );
  expect(faultOf(() => compileIncluded('<xsl:include href="part"/>'))).toEqual(
    fault("cycle", '"part", which includes "part"'),
  );
  expect(faultOf(() => compileIncluded(unreached("<xsl:for-each-group/>")))).toEqual(
    fault("unsupported", "for-each-group"),
  );
  expect(faultOf(() => compile("<html/>")).message).toContain("no stylesheet");
});

describe("documents", () => {
  test("may declare entities of plain text, and start with white space", () => {
    const input = `\n <?xml version="1.0" encoding="utf-16"?><!DOCTYPE r SYSTEM "r.dtd" [<!-- <!ENTITY % no "x"> --><!ENTITY a "&#160;&amp;"><!ENTITY b '5% &#38;#60;'>]><r t="&b;">&a;</r>`;
    expect(evaluate("concat(r, r/@t)", input)).toBe("\u00A0&5% <");
  });

  test.each(['a SYSTEM "a.txt"', '% a "b"', 'a "&b;&b;"', 'a "<b/>"', 'a "&#60;b/>"'])(
    "may not declare the entity %s",
    (entity) => {
      expect(faultOf(() => documentOf(`\n<!DOCTYPE r [<!ENTITY ${entity}>]><r/>`))).toMatchObject({
        kind: "unsupported",
        line: 2,
      });
    },
  );

  test.each([
    "",
    "<r>&nbsp;</r>",
    '<r xmlns:a="u" xmlns:b="u" a:n="" b:n=""/>',
    '<r xmlns:a=""/>',
    "<a:b:c/>",
    "<i>".repeat(50_000),
  ])("that are malformed are refused, case %#", (text) =>
    expect(faultOf(() => documentOf(text))).toMatchObject({ kind: "syntax", id: "input", line: 1 }),
  );
});
