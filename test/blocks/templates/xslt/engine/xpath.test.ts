import { describe, expect, test } from "vitest";
import { escapeAttribute, evaluate, faultOf, forRoot, run, transform } from "./support.ts";

const INPUT = `<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED> <!ENTITY nbsp "&#160;">]>
<r xmlns:o="urn:own" xml:lang="en-GB"><a id="x" n="1">one<b>2</b><!--note--><b>3</b></a><?go far?><a id="y" o:n="4"><c/>&nbsp;</a><div>8</div></r>`;

const namesOf = (path) =>
  run(`<xsl:for-each select="${escapeAttribute(path)}">[<xsl:value-of select="name()"/>]</xsl:for-each>`, INPUT);

describe("paths", () => {
  test.each([
    ["//c/ancestor::*", "[r][a]"],
    ["//c/ancestor::*[1]", "[a]"],
    ["(//c/ancestor::*)[1]", "[r]"],
    ["//c/ancestor-or-self::*[last()]", "[r]"],
    ["//c/preceding::*", "[a][b][b]"],
    ["//c/preceding::node()[1]", "[go]"],
    ["//b[1]/following::*", "[b][a][c][div]"],
    ["//a[1]/@n/following::*", "[b][b][a][c][div]"],
    ["//a[2]/@id/preceding::*", "[a][b][b]"],
    ["//@id/following-sibling::node() | //@n/preceding-sibling::node()", ""],
    ["//@id/descendant-or-self::node()", "[id][id]"],
    ["//@own:n/..", "[a]"],
    ["//@id/self::*", ""],
    ["/r/namespace::*", "[o][xml]"],
    ["/r/@* | /r/namespace::o | /r | /r/namespace::o", "[r][o][xml:lang]"],
    ["/r/namespace::o/..", "[r]"],
    ["//*[1]", "[r][a][b][c]"],
    ["/descendant::*[1]", "[r]"],
    ["//processing-instruction('go') | //processing-instruction('stay')", "[go]"],
    ["//c | //comment() | //a[1]/text() | //b", "[][b][][b][c]"],
    ["id('y x z')/*", "[b][b][c]"],
    ["id(//@id)[2]/*", "[c]"],
    ["//b[1.5] | //b[0] | /..", ""],
  ])("%s", (path, names) => expect(namesOf(path)).toBe(names));

  test("a variable in a predicate is a position only if it is a number", () => {
    const body = `<xsl:variable name="n" select="2"/><xsl:variable name="s" select="'2'"/>
      <xsl:value-of select="concat(//b[$n], count(//b[$s]))"/>`;
    expect(run(body, INPUT)).toBe("32");
  });

  test("key() of several values is in document order", () => {
    const body = forRoot(`<xsl:for-each select="key('k', //use)"><xsl:value-of select="@n"/></xsl:for-each>`);
    const input = '<r><i n="1"/><i n="2"/><use>2</use><use>1</use><use>2</use></r>';
    expect(transform(`<xsl:key name="k" match="i" use="@n"/>${body}`, input)).toBe("12");
  });
});

describe("values", () => {
  test.each([
    ["r/div div r/div", "1"],
    ["count(* ) * count(*/*)*2", "6"],
    ["1 - -1--1", "3"],
    ["-5 mod 2", "-1"],
    ["1 div -0", "-Infinity"],
    ["-0", "0"],
    ["1000000 * 1000000 * 1000000 * 1500", "1500000000000000000000"],
    ["-15 div 100000000", "-0.00000015"],
    ["concat(number('-'), number(''), number('+1'), number('0x1'), number(' 1. '))", "NaNNaNNaNNaN1"],
    ["concat(round(2.5), round(-2.5), 1 div round(-0.2))", "3-2-Infinity"],
    ["3 > 2 > 1", "false"],
    ["concat(//b = 3, //b != 3, //b > //div, //none = //none, //none != 1)", "truetruefalsefalsefalse"],
    ["concat(//none = false(), //c = true(), 'a' = true(), '1.0' = 1)", "truetruetruetrue"],
    ["substring('12345', 1.5, 2.6)", "234"],
    ["substring('12345', 0, 3)", "12"],
    ["substring('12345', 0 div 0, 3)", ""],
    ["substring('12345', -42, 1 div 0)", "12345"],
    ["substring('12345', -1 div 0, 1 div 0)", ""],
    ["concat(string-length('a𝄞b'), substring('a𝄞b', 2, 1), translate('a𝄞b', '𝄞ab', 'x𝄞'))", "3𝄞𝄞x"],
    ["translate('--aaa--', 'aa-', 'AB')", "AAA"],
    ["concat(substring-before('ab', ''), '|', substring-after('ab', ''))", "|ab"],
    ["normalize-space(concat(' a  b ', //a[2]))", "a b \u00A0"],
    ["concat(count(//b[lang('EN')]), count(//b[lang('e')]), lang('en'))", "20false"],
    ["concat(name(//@own:n), local-name(//@own:n), namespace-uri(//@own:n))", "o:nnurn:own"],
    ["sum(//b)", "5"],
    ["concat(generate-id(//b) = generate-id(//b[1]), generate-id(//b[2]) = generate-id(//b))", "truefalse"],
    ["concat(system-property('xsl:version'), system-property('xsl:none'), unparsed-entity-uri('a'))", "1"],
    ["concat(element-available('xsl:if'), element-available('xsl:key'))", "truefalse"],
    ["concat(function-available('key'), function-available('toString'))", "truefalse"],
  ])("%s", (expression, text) => expect(evaluate(expression, INPUT)).toBe(text));
});

test.each([
  ["count(//a", 'ends where ")" should be'],
  ["a b", 'has "b" where an operator should be'],
  ["1e3", '"e3"'],
  ["'open", "where a name should be"],
  ["sideways::a", "an axis"],
  ["a/", "a name"],
  ["", "ends"],
  ["none:a", 'prefix "none"'],
  ["$colour", '"colour"'],
  ["upper-case('a')", '"upper-case"'],
  ["constructor()", '"constructor"'],
  ["concat('a')", "at least 2"],
  ["true(1)", "at most 0"],
  ["(".repeat(20_000), "nested too deeply"],
])("a bad expression is refused, case %#", (expression, message) => {
  expect(faultOf(() => evaluate(expression))).toMatchObject({
    kind: "syntax",
    line: 1,
    message: expect.stringContaining(message),
  });
});
