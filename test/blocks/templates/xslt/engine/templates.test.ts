import { describe, expect, test } from "vitest";
import { BARE, compile, documentOf, faultOf, forRoot, run, stylesheet, textOf, transform, XSL } from "./support.ts";

const withFiles = (main, files, input = "<r/>") => {
  const texts = Object.fromEntries(Object.entries(files).map(([name, body]) => [name, stylesheet(body)]));
  return compile(stylesheet(main + BARE), texts).transform(documentOf(input)).text;
};
const rule = (match, body, more = "") => `<xsl:template match="${match}" ${more}>${body}</xsl:template>`;

describe("rules", () => {
  test("priority decides, and then the last rule", () => {
    const rules =
      rule("r/a", "path") +
      rule("a | b", "name") +
      rule("b", "last") +
      rule("own:*", "space") +
      rule("r/*", "low", 'priority="-.3"');
    expect(transform(rules, '<r><a/><b/><c xmlns="urn:own"/><d/></r>')).toBe("pathlastspacelow");
  });

  test("the root is no element, and node() matches no attribute", () => {
    expect(transform(rule("*//node()", "[<xsl:value-of select='name()'/>]"), "<r><a/></r>")).toBe("[a]");
    expect(transform(rule("node()", "[<xsl:apply-templates select='@*'/>]"), '<r a="1"/>')).toBe("[1]");
  });

  test("patterns start with id() and key()", () => {
    const rules = `<xsl:key name="k" match="@n" use="."/>${rule("id('x')//b", "id")}${rule("key('k', '1')", "key")}`;
    const input = '<!DOCTYPE r [<!ATTLIST a i ID #IMPLIED>]><r><a i="x"><b/></a><b n="1"/><b n="2"/></r>';
    expect(transform(rules + forRoot('<xsl:apply-templates select="//b | //@n"/>'), input)).toBe("idkey2");
  });

  test("xsl:apply-imports sees only what its own stylesheet imports, and keeps the context", () => {
    const files = {
      a: rule("r", "a"),
      b: `<xsl:import href="c"/>${rule("r", "b<xsl:apply-imports/>")}`,
      c: rule("r", "c<xsl:apply-imports/>", 'priority="9"'),
    };
    const main = `<xsl:import href="a"/><xsl:import href="b"/>${rule("r", `m<xsl:apply-imports/>${textOf("name()")}`)}`;
    expect(withFiles(main, files, "<r><i>!</i></r>")).toBe("mbc!r");
    expect(transform(rule("r", `<xsl:apply-imports/>${textOf("name()")}`), "<r><i>!</i></r>")).toBe("!r");
  });

  test("an included stylesheet's imports come after the includer's", () => {
    const variable = (value) => `<xsl:variable name="v" select="'${value}'"/>`;
    const files = { first: variable("first"), part: '<xsl:import href="second"/>', second: variable("second") };
    expect(withFiles(`<xsl:import href="first"/><xsl:include href="part"/>${forRoot(textOf("$v"))}`, files)).toBe(
      "second",
    );
  });

  test("a literal result element can be the whole stylesheet", () => {
    expect(compile(`<html xsl:version="1.0" ${XSL}>${textOf("r")}</html>`).transform(documentOf("<r>hi</r>"))).toEqual({
      method: "html",
      text: "<html>hi</html>",
    });
  });
});

describe("variables", () => {
  test("globals may come in any order, and a local hides one", () => {
    const globals = '<xsl:variable name="a" select="$b + 1"/><xsl:param name="b">2</xsl:param>';
    expect(transform(globals + forRoot(`<xsl:variable name="a" select="$a * 2"/>${textOf("$a")}`))).toBe("6");
  });

  test("arguments, their inner variables and attribute sets leave the caller's variables alone", () => {
    const declarations = `<xsl:attribute-set name="s"><xsl:attribute name="n"><xsl:variable name="x" select="9"/>${textOf("$x")}</xsl:attribute></xsl:attribute-set>
      <xsl:template name="t"><xsl:param name="p"/><xsl:param name="q"/><xsl:param name="r" select="$p + 1"/>${textOf("concat($p, $q, $r)")}</xsl:template>`;
    const body = `<xsl:variable name="v" select="1"/><e xsl:use-attribute-sets="s"><xsl:call-template name="t">
      <xsl:with-param name="p" select="2"/><xsl:with-param name="q"><xsl:variable name="w" select="5"/>${textOf("$w + $v")}</xsl:with-param>
      </xsl:call-template>${textOf("$v")}</e>`;
    expect(transform(declarations + forRoot(body))).toBe('<e n="9">2631</e>');
  });
});

describe("recursion", () => {
  const countDown = (from, around) =>
    `<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n">${around(
      '<xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>',
    )}</xsl:if></xsl:template>${forRoot(`<xsl:call-template name="t"><xsl:with-param name="n" select="${from}"/></xsl:call-template>`)}`;

  test("9,000 calls nest, through elements, loops and variables", () => {
    const nested = transform(countDown(9000, (call) => `<i><xsl:for-each select=".">${call}</xsl:for-each>.</i>`));
    expect(nested).toBe("<i>".repeat(9000) + ".</i>".repeat(9000));
    expect(
      transform(countDown(9000, (call) => `<xsl:variable name="rest">0${call}</xsl:variable>${textOf("$rest + $n")}`)),
    ).toBe("40504500");
  });

  const grow = (argument) =>
    rule(
      "/",
      `<xsl:param name="p" select="'ab'"/><xsl:apply-templates select="."><xsl:with-param name="p"${argument}</xsl:with-param></xsl:apply-templates>`,
    );

  test.each([
    [countDown(-1, (call) => call + call), "10,000 deep"],
    [rule("r", '<xsl:apply-templates select="/"/>'), "10,000 deep"],
    [grow(' select="concat($p, $p)">'), "too long"],
    [
      `<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>${forRoot(textOf("$a"))}`,
      "defined by itself",
    ],
    [`<xsl:key name="k" match="*" use="key('k', 1)"/>${forRoot(textOf("key('k', 1)"))}`, "defined by itself"],
  ])("an endless one ends in an error, case %#", (declarations, message) => {
    expect(faultOf(() => transform(declarations))).toMatchObject({
      kind: "failed",
      line: 1,
      message: expect.stringContaining(message),
    });
  });
});

describe("white space", () => {
  test("in a stylesheet it counts in xsl:text, beside text, and under xml:space", () => {
    expect(run('<a> <xsl:text> </xsl:text> </a><b> <!-- -->x</b><c xml:space="preserve"> </c>')).toBe(
      '<a> </a><b> x</b><c xml:space="preserve"> </c>',
    );
  });

  test("xsl:strip-space strips a copy of the input and of loaded documents", () => {
    const input = documentOf('<r> <a> </a><b xml:space="preserve"> </b></r>');
    const body = forRoot(textOf("concat(count(//text()), count(/ | document('same')))"));
    const rules = '<xsl:preserve-space elements="a"/><xsl:strip-space elements="*"/>';
    const counts = (declarations) =>
      compile(stylesheet(BARE + declarations)).transform(input, { document: () => [input] }).text;
    expect([counts(rules + body), counts(body)]).toEqual(["21", "31"]);
  });
});

describe("namespaces", () => {
  test.each([
    [
      '<a xmlns="urn:a"><xsl:element name="b" namespace=""/><xsl:element name="c"/></a>',
      '<a xmlns="urn:a"><b xmlns="" /><c /></a>',
    ],
    ['<a><xsl:attribute name="n" namespace="urn:n">1</xsl:attribute></a>', '<a xp_0:n="1" xmlns:xp_0="urn:n" />'],
    [
      '<p:a xmlns:p="urn:p"><xsl:attribute name="p:n" namespace="urn:n"/></p:a>',
      '<p:a xp_0:n="" xmlns:p="urn:p" xmlns:xp_0="urn:n" />',
    ],
    [
      '<a own:n="1"><xsl:attribute name="xml:lang">nl</xsl:attribute></a>',
      '<a own:n="1" xml:lang="nl" xmlns:own="urn:own" />',
    ],
    ['<a xmlns:p="urn:p" xmlns:q="urn:q" xsl:exclude-result-prefixes="p"/>', '<a xmlns:q="urn:q" />'],
    ['<a><xsl:copy-of select="*/namespace::*"/></a>', '<a xmlns:i="urn:i" />'],
    ['<xsl:copy-of select="*/*"/>', '<b xmlns:i="urn:i" />'],
  ])("%s", (body, result) => expect(run(body, '<r xmlns:i="urn:i"><b/></r>')).toBe(result));

  test("an alias lets a stylesheet write a stylesheet", () => {
    const text = stylesheet(
      `${BARE}<xsl:namespace-alias stylesheet-prefix="x" result-prefix="xsl"/>${forRoot('<x:if x:a="1" b="2"/>')}`,
      'xmlns:x="urn:x"',
    );
    expect(compile(text).transform(documentOf("<r/>")).text).toBe(`<xsl:if xsl:a="1" b="2" ${XSL} />`);
  });
});

describe("a later version", () => {
  const later = (declarations) =>
    compile(stylesheet(BARE + declarations, undefined, "2.0")).transform(documentOf("<r/>")).text;

  test("runs until one of its features is met, and falls back", () => {
    const unreached = `<xsl:if test="false()"><xsl:sequence/>${textOf("for $a in b return c")}${textOf("matches()")}</xsl:if>`;
    const body = `${unreached}<xsl:next-match><xsl:fallback>a</xsl:fallback></xsl:next-match><xsl:value-of select="1" separator=","/><xsl:fallback>b</xsl:fallback>`;
    expect(later(`<xsl:character-map/>${forRoot(body)}`)).toBe("a1");
  });

  test.each(["<xsl:for-each-group/>", textOf("1 to 3"), textOf("matches()"), textOf("own:f()")])(
    "%s is unsupported",
    (body) => {
      expect(faultOf(() => later(`<xsl:function name="own:f"/>\n${forRoot(body)}`))).toMatchObject({
        kind: "unsupported",
        line: 2,
      });
    },
  );

  test("an extension element falls back or fails, and never runs", () => {
    const element = (content) =>
      `<exsl:document href="a" xsl:extension-element-prefixes="exsl">${content}</exsl:document>`;
    expect(run(element("<xsl:fallback>no</xsl:fallback>"))).toBe("no");
    expect(faultOf(() => run(element(""))).kind).toBe("unsupported");
  });
});

test("a rule that a built-in rule applies is the one that xsl:apply-imports overrides", () => {
  const base = stylesheet(
    '<xsl:template match="a"><xsl:apply-templates/></xsl:template><xsl:template match="text()">base</xsl:template>',
  );
  const main = stylesheet(
    '<xsl:import href="base"/><xsl:output method="text"/><xsl:template match="text()">[<xsl:apply-imports/>]</xsl:template>',
  );
  expect(compile(main, { base }).transform(documentOf("<a><b>text</b></a>")).text).toBe("[base]");
});
