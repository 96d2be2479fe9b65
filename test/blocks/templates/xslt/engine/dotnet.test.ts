// Where .NET and libxslt are known to differ, we follow .NET. These are the only exceptions to the comparisons.
import { expect, test } from "vitest";
import { describeNeeding } from "../../../../support/needs.ts";
import { BARE, faultOf, forRoot, stylesheet, textOf, transform } from "./support.ts";
import { runXsltproc, XSLTPROC } from "./xsltproc.ts";

const INPUT = "<r><i>banana</i><i>Ärlig</i><i>Apple</i><i>apple</i></r>";
const ERROR = Symbol("an error");
const shown = (expression) => forRoot(`[${textOf(expression)}]`);
const unreached = (body) => forRoot(`<xsl:if test="false()">${body}</xsl:if>ok`);

const DIFFERENCES = [
  ["a small number", shown("1 div 10000000"), "[0.0000001]", "[1e-07]"],
  ["a number's digits", shown("0.1 + 0.2"), "[0.30000000000000004]", "[0.3]"],
  ["an exponent", shown("number('1e3')"), "[NaN]", "[1000]"],
  ["rounding a half", shown("format-number(1.005, '0.00')"), "[1.01]", "[1.00]"],
  ["an optional zero", shown("concat(format-number(0.5, '#.##'), '|', format-number(0, '#,###'))"), "[.5|]", "[0.5|0]"],
  ["a negative zero", shown("format-number(-0.001, '0.00')"), "[0.00]", "[-0.00]"],
  ["a bad picture", shown("format-number(1, '0#')"), ERROR, "[1.0]"],
  [
    "sorting text",
    forRoot(`<xsl:for-each select="//i"><xsl:sort/>${textOf(".")};</xsl:for-each>`),
    "apple;Apple;Ärlig;banana;",
    "Apple;apple;banana;Ärlig;",
  ],
  [
    "counting nothing",
    forRoot('<xsl:number count="no" format="(1)"/>|<xsl:number count="no" level="any"/>'),
    "()|",
    "|0",
  ],
  [
    "parameters of built-in rules",
    `${forRoot('<xsl:apply-templates><xsl:with-param name="p" select="1"/></xsl:apply-templates>')}
    <xsl:template match="i"><xsl:param name="p" select="0"/>${textOf("$p")}</xsl:template>`,
    "0000",
    "1111",
  ],
  ["an unknown variable", unreached(textOf("$no")), ERROR, "ok"],
  ["an unknown template", unreached('<xsl:call-template name="no"/>'), ERROR, "ok"],
  ["an unknown function", unreached(textOf("no()")), ERROR, "ok"],
  ["two hyphens in a comment", forRoot("<xsl:comment>a--b</xsl:comment>"), "<!--a- -b-->", ERROR],
  [
    "disable-output-escaping through node-set()",
    forRoot(
      '<xsl:variable name="v"><xsl:text disable-output-escaping="yes">&lt;</xsl:text></xsl:variable><xsl:copy-of select="exsl:node-set($v)"/>',
    ),
    "&lt;",
    "<",
  ],
];

test.each(DIFFERENCES)("%s is as in .NET", (_, declarations, dotnet) => {
  if (dotnet === ERROR) expect(faultOf(() => transform(declarations, INPUT)).line).toBe(1);
  else expect(transform(declarations, INPUT)).toBe(dotnet);
});

describeNeeding(XSLTPROC, "xsltproc", "each exception is still a difference", () => {
  test.each(DIFFERENCES)("%s", (_, declarations, _dotnet, libxslt) => {
    const result = () =>
      runXsltproc(stylesheet(`<xsl:output encoding="utf-8"/>${BARE}${declarations}`), INPUT).trimEnd();
    if (libxslt === ERROR) expect(result).toThrow("xsltproc failed");
    else expect(result()).toBe(libxslt);
  });
});
