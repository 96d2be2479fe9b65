import { describe, expect, test } from "vitest";
import { compile, documentOf, forRoot, stylesheet } from "./support.ts";

const write = (settings, body) =>
  compile(stylesheet(`<xsl:output ${settings}/>${forRoot(body)}`)).transform(documentOf("<r/>")).text;
const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';
const RAW = '<xsl:text disable-output-escaping="yes">&lt;</xsl:text>';

describe("xml", () => {
  const bare = (body, settings = "") => write(`omit-xml-declaration="yes" ${settings}`, body);

  test("declares UTF-8 whatever is asked, and writes characters as themselves", () => {
    expect(write('encoding="us-ascii"', "<a>é&#160;</a>text")).toBe(`${DECLARATION}<a>é\u00A0</a>text`);
    expect(write('standalone="yes" doctype-public="p" doctype-system="s"', "<a/>")).toBe(
      '<?xml version="1.0" encoding="utf-8" standalone="yes"?><!DOCTYPE a PUBLIC "p" "s"><a />',
    );
  });

  test("escapes what would not be read back", () => {
    expect(bare('<a b="&lt;&amp;&quot;&#10;&#9;">&lt;&amp;&gt;"&#13;</a>')).toBe(
      '<a b="&lt;&amp;&quot;&#xA;&#x9;">&lt;&amp;&gt;"&#xD;</a>',
    );
    expect(bare("<a>]]&gt;<b>&lt;</b></a>", 'cdata-section-elements="a"')).toBe(
      "<a><![CDATA[]]]]><![CDATA[>]]><b>&lt;</b></a>",
    );
    expect(
      bare('<xsl:comment>a---</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction>'),
    ).toBe("<!--a- - - --><?p ? >?>");
  });

  test("indents by two spaces, and leaves mixed content alone", () => {
    expect(write('indent="yes"', "<a><b><c/></b><p>x<i><j/></i></p></a>")).toBe(
      `${DECLARATION}\n<a>\n  <b>\n    <c />\n  </b>\n  <p>x<i><j /></i></p>\n</a>`,
    );
  });

  test("disable-output-escaping survives a copy, but not a string or an attribute", () => {
    const body = `<xsl:variable name="v">${RAW}&lt;</xsl:variable><a><xsl:attribute name="b">${RAW}</xsl:attribute><xsl:copy-of select="$v"/>|<xsl:value-of select="$v"/></a>`;
    expect(bare(body)).toBe('<a b="&lt;"><&lt;|&lt;&lt;</a>');
  });
});

describe("html", () => {
  test.each([
    ['<BR/><span/><input checked="checked" value="value"/>', '<BR><span></span><input checked value="value">'],
    ["<script>a &lt; b</script><p>a &lt; b</p>", "<script>a < b</script><p>a &lt; b</p>"],
    ['<a href="é b?c&amp;d" title="é&lt;&amp;{{"/>', '<a href="%C3%A9 b?c&amp;d" title="é&lt;&{"></a>'],
    ['<br xmlns="urn:x"/>', '<br xmlns="urn:x" />'],
    [
      "<head><title/></head>",
      '<head><META http-equiv="Content-Type" content="text/html; charset=utf-8"><title></title></head>',
    ],
    ['<xsl:processing-instruction name="p">q</xsl:processing-instruction>', "<?p q>"],
  ])("%s", (body, result) => expect(write('method="html" indent="no"', body)).toBe(result));

  test("is implied by the root, and indents only between blocks", () => {
    expect(
      write(
        'doctype-system="about:legacy-compat"',
        "<html><body><p><b>a</b><i>b</i></p><pre><div/></pre></body></html>",
      ),
    ).toBe(
      '<!DOCTYPE html SYSTEM "about:legacy-compat">\n<html>\n  <body>\n    <p><b>a</b><i>b</i></p>\n    <pre><div></div></pre>\n  </body>\n</html>',
    );
    expect(write("", "x<html/>")).toBe(`${DECLARATION}x<html />`);
  });
});

test("text is the text alone", () => {
  expect(write('method="text"', '<a b="c">&lt;<xsl:comment>no</xsl:comment>&amp;</a>')).toBe("<&");
});
