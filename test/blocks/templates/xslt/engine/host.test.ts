import { describe, expect, test } from "vitest";
import { asString, TreeBuilder } from "../../../../../blocks/templates/xslt/engine/index.ts";
import {
  BARE,
  compile,
  documentOf,
  evaluate,
  faultOf,
  forRoot,
  run,
  stylesheet,
  textOf,
  transform,
} from "./support.ts";

describe("compiling", () => {
  test("tells its includes and its processing instructions", () => {
    const files = { a: stylesheet('\n<xsl:include href="b"/>'), b: stylesheet("<?other?>") };
    const compiled = compile(
      `<?one x="1"?>${stylesheet(`<xsl:import href="a"/><?two?>${forRoot("<?deep?>")}`)}`,
      files,
    );
    expect(
      compiled.includes.map(({ href, location, source }) => [href, location.source.id, location.line, source.text]),
    ).toEqual([
      ["a", "main", 1, files.a],
      ["b", "a", 2, files.b],
    ]);
    expect(compiled.processingInstructions).toEqual([
      { target: "one", data: 'x="1"' },
      { target: "two", data: "" },
    ]);
  });

  test("keeps nothing of one transformation for the next", () => {
    const declarations = `<xsl:param name="p"/><xsl:variable name="v" select="$p"/><xsl:key name="k" match="i" use="own:f()"/>
      <xsl:template match="i[position() = own:f()]">${textOf("concat($v, ., count(key('k', $p)))")}</xsl:template><xsl:template match="text()"/>`;
    const compiled = compile(stylesheet(BARE + declarations));
    const input = documentOf("<r><i>a</i><i>b</i></r>");
    const results = [1, 2].map((n) => compiled.transform(input, { parameter: () => n, function: () => () => n }).text);
    expect(results).toEqual(["1a2", "2b2"]);
  });
});

test("parameters are asked for when they are used, and variables never", () => {
  const asked = [];
  const parameter = ({ uri, local }) => {
    asked.push(uri + local);
    return { text: "<a>", item: [documentOf("<i>7</i>")] }[local];
  };
  const declarations = ["text", "own:item", "unused"].map((name) => `<xsl:param name="${name}"/>`).join("");
  const body = forRoot(textOf("concat($text, $text, $own:item/i, $absent, $v)"));
  const rest = '<xsl:param name="absent" select="1"/><xsl:variable name="v" select="2"/>';
  expect(transform(declarations + rest + body, "<r/>", { parameter })).toBe("&lt;a&gt;&lt;a&gt;712");
  expect(asked).toEqual(["text", "urn:ownitem", "absent"]);
});

describe("document()", () => {
  test("asks once for each address, and orders documents as it meets them", () => {
    const documents = { a: [documentOf("<d>A</d>")], b: [documentOf("<d>B</d>")], none: [] };
    const asked = [];
    const document = (href) => asked.push(href) && documents[href];
    const body = `<xsl:for-each select="document(//@href)">${textOf("concat(., generate-id())")}</xsl:for-each>`;
    const input = `<r>${["b", "none", "a", "b"].map((href) => `<l href="${href}"/>`).join("")}</r>`;
    expect(run(body, input, { document })).toBe("BID1N0AID2N0");
    expect(asked).toEqual(["b", "none", "a"]);
  });

  test("of the empty string is the stylesheet that holds the call", () => {
    const part = stylesheet(`<own:data>part</own:data>${forRoot(textOf("document('')/*/own:data"))}`);
    const main = stylesheet(`${BARE}<own:data>main</own:data><xsl:include href="part"/>`);
    expect(compile(main, { part }).transform(documentOf("<r/>")).text).toBe("part");
  });

  test("reads nothing without the host", () => {
    expect(faultOf(() => evaluate("document('package.json')"))).toMatchObject({
      kind: "bad-reference",
      message: expect.stringContaining('"package.json"'),
    });
  });
});

describe("extension functions", () => {
  const functions = {
    join: (values, { line }) => `${values.map(asString).join("+")}@${line}`,
    list: () => {
      const out = new TreeBuilder();
      out.startElement({ prefix: "o", local: "item", uri: "urn:own" });
      out.attribute({ prefix: "", local: "n", uri: "" }, "5");
      out.endElement();
      return [out.root];
    },
  };
  const host = { function: ({ local }) => functions[local] };

  test("take and give values, and function-available agrees", () => {
    const call =
      "concat(own:join(r, 1, $f, own:list()/own:item/@n), function-available('own:join'), function-available('own:no'), function-available('ms:join'))";
    expect(run(`<xsl:variable name="f">f</xsl:variable>\n${textOf(call)}`, "<r>a</r>", host)).toBe(
      "a+1+f+5@2truefalsefalse",
    );
  });

  test("fail only when called, and a script's are told apart", () => {
    const script = '<ms:script implements-prefix="own">public string join() {}</ms:script>';
    const call = forRoot(textOf("own:join()"));
    expect(evaluate("false() and own:join()")).toBe("false");
    expect(faultOf(() => transform(call))).toMatchObject({
      kind: "unknown-function",
      message: expect.stringContaining("own:join"),
    });
    expect(faultOf(() => transform(script + call))).toMatchObject({
      kind: "script",
      message: "join is defined in msxsl:script, and scripts do not run.",
    });
    expect(transform(script + call, "<r/>", host)).toBe("@1");
  });

  test("pass their own errors on unchanged", () => {
    const error = new RangeError("Not today.");
    const throwing = () => {
      throw error;
    };
    expect(() => evaluate("own:f()", "<r/>", { function: () => throwing })).toThrow(error);
  });
});

test("messages go to the host with their lines", () => {
  const messages = [];
  const message = (text, { line }) => messages.push([text, line]);
  expect(run("a\n<xsl:message>Look <b>here</b></xsl:message>", "<r/>", { message })).toBe("a\n");
  expect(messages).toEqual([["Look here", 2]]);
});
