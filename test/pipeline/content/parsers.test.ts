import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromXml } from "xast-util-from-xml";
import { parseXml } from "../../../pipeline/content/parse-xml.ts";
import { formatUri, ITEM_TYPES, parseUri, parseWebdav } from "../../../pipeline/content/uri.ts";
import { listFiles } from "../../support/files.ts";
import { CORPUS, describeCorpus } from "../../support/needs.ts";

const seeded = { seed: 2026, numRuns: 2000 };

/** What both parsers' trees say, without what only one of them keeps. */
function essence(node) {
  const children = [];
  for (const inner of node.children) {
    if (inner.type === "element") children.push(essence(inner));
    else if (inner.type === "comment") children.push({ comment: inner.value });
    else if (inner.type === "instruction" || inner.value === "") continue;
    else if (typeof children.at(-1) === "string") children.push(children.pop() + inner.value);
    else children.push(inner.value);
  }
  const attributes = Object.entries(node.attributes).filter(([name]) => !/^xmlns(:|$)/.test(name));
  const local = (name) => name.slice(name.indexOf(":") + 1);
  return [
    local(node.name),
    attributes.map(([name, value]) => [local(name), /^(type|base)$/.test(name) ? local(value) : value]),
    children,
  ];
}

const ofRecord = (text) => essence(fromXml(text).children.find(({ type }) => type === "element"));
const ours = (text) => essence(parseXml(text, "test.xml", 256));

function attempt(parse, text) {
  try {
    return parse(text);
  } catch (error) {
    if (parse === ours) expect(error.diagnostic).toMatchObject({ code: "BAD_XML", line: expect.any(Number) });
    return "refused";
  }
}

describe("the XML reader", () => {
  const piece = fc.constantFrom(
    "<a>",
    "</a>",
    "<b x='1'>",
    "</b >",
    "<c/>",
    '<c y="a>b" z="&amp;\n"/>',
    '<c y="1" y="2"/>',
    '<c y="<"/>',
    "<c y=1/>",
    '<c y="1"z="2"/>',
    "<1/>",
    "text",
    " ",
    "\r\n",
    "&lt;",
    "&#65;",
    "&#x1F600;",
    "&#0;",
    "&nope;",
    "&",
    "<",
    ">",
    "]]>",
    "\x01",
    "<![CDATA[<&]]>",
    "<!--x-->",
    "<!--a--b-->",
    "<?pi x?>",
    "<!DOCTYPE a>",
  );

  test("accepts, refuses and reads what the strict parser does", () => {
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 5 }), fc.array(piece, { maxLength: 1 }), (inside, after) => {
        const text = `<r>${inside.join("")}</r>${after.join("")}`;
        const expected = attempt(ofRecord, text);
        if (expected !== "refused") accepted++;
        expect(attempt(ours, text)).toEqual(expected);
      }),
      seeded,
    );
    expect(accepted).toBeGreaterThan(200);
  });

  test("agrees with the strict parser on documents that are damaged anywhere", () => {
    const document = fc.constantFrom(
      '<?xml version="1.0" encoding="utf-8" standalone="yes"?><r a="1">x</r>',
      "<?xml version='1.0'?>\n<!--c--><r><é·b c='&#65;'/><![CDATA[x]]></r>",
      '<!DOCTYPE r PUBLIC "p" "s" [<!ELEMENT r ANY>]><?pi x?><r/>',
      "<!DOCTYPE r SYSTEM 's'><r>&#x41;<?pi?></r><!--c-->",
      '<r xml:space="preserve" xmlns="u" xmlns:p="v" __proto__="1"><p:a p:b="2"></p:a ></r>',
    );
    const insertion = fc.oneof(
      fc.constantFrom(
        ..."<>?!-[]'\"=:/&#;. \t\n\rx1",
        ..."\u00d7\u00b7\u0300\u037e\u2000\u00a0\ufeff\ufffe😀\u{f0000}",
        "",
      ),
      fc.constantFrom("<?xml version='1.0'?>", "<?XML?>", "<!DOCTYPE r>", ' __proto__="2"', ' xmlns:=""', ' xmlns="w"'),
    );
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(999)), fc.nat(2), insertion), { minLength: 1, maxLength: 2 });
    const counts = { refused: 0, accepted: 0 };
    fc.assert(
      fc.property(document, edits, (original, changes) => {
        const characters = [...original];
        for (const [at, removed, added] of changes) characters.splice(at % (characters.length + 1), removed, added);
        const text = characters.join("");
        // A tolerance, which has a test of its own.
        fc.pre(!/^\uFEFF?\s+<\?xml/.test(text));
        const isRefused = attempt(ofRecord, text) === "refused";
        counts[isRefused ? "refused" : "accepted"]++;
        expect(attempt(ours, text) === "refused").toBe(isRefused);
      }),
      { ...seeded, numRuns: 5000 },
    );
    expect(Math.min(counts.refused, counts.accepted)).toBeGreaterThan(200);
  });

  test.each([
    ['\n <?xml version="1.0"?><?pi?><r>&nbsp;</r>', "\u00a0"],
    ['<!DOCTYPE r [<!ENTITY nbsp "&#160;"><!ENTITY unused "x">]><r>&nbsp;&lt;</r>', "\u00a0<"],
  ])("is as tolerant where it asks the strict parser: %j", (text, value) => {
    expect(ours(text)).toEqual(["r", [], [value]]);
  });

  test.each([
    ['\n<?xml version="2"?><r/>', /version number/, 2, 18],
    ["<r>😀😀\n&nbsp;<a></r>", /Missing end tag/, 2, 10],
    ['<!DOCTYPE r [<!ENTITY us "Tea">]>\n<r>&us;</r>', /&us;.*DOCTYPE/, 2, 4],
    ['<!DOCTYPE r [<!ENTITY copy "Our text">]>\n<r a="&copy;"/>', /&copy;.*DOCTYPE/, 2, 7],
    ['<!DOCTYPE r SYSTEM "r.dtd"><r>&us;</r>', /&us;.*DOCTYPE/, 1, 31],
  ])("names the cause and the place in %j", (text, message, line, column) => {
    const diagnostic = expect.objectContaining({ message: expect.stringMatching(message), line, column });
    expect(() => ours(text)).toThrow(expect.objectContaining({ diagnostic }));
  });

  test("does not confuse a remembered tag between namespace scopes", () => {
    const [first, second] = parseXml('<r><a xmlns="urn:1"><b/></a><a xmlns="urn:2"><b/></a></r>', "", 9).children;
    expect([first.children[0].namespace, second.children[0].namespace]).toEqual(["urn:1", "urn:2"]);
  });

  test("shows a window of a file that is one long line", () => {
    const text = `<r>${"<a/>".repeat(500)}<b></c>${"<a/>".repeat(500)}</r>`;
    expect(() => parseXml(text, "one.xml", 9)).toThrow(
      expect.objectContaining({
        diagnostic: expect.objectContaining({
          line: 1,
          excerpt: expect.stringMatching(/^1 \| ….{0,60}<b><\/c>.{0,60}…\n/),
        }),
      }),
    );
  });
});

describeCorpus("the XML reader on the real exports", () => {
  test("builds the same trees as the strict parser", () => {
    const paths = listFiles(CORPUS).filter((path) => path.endsWith(".xml"));
    expect(paths.length).toBeGreaterThan(1000);
    const differs = (path) => {
      const text = readFileSync(join(CORPUS, path), "utf8").replace(/^\uFEFF/, "");
      return JSON.stringify(ours(text)) !== JSON.stringify(ofRecord(text));
    };
    expect(paths.filter(differs)).toEqual([]);
  });
});

describe("TCM URIs", () => {
  test("survive being written and read", () => {
    const type = fc.constantFrom(
      ...Object.keys(ITEM_TYPES).filter((name) => !["Publication", "MultimediaType"].includes(name)),
    );
    const uri = fc.record({ publication: fc.nat(), number: fc.nat(), type });
    fc.assert(
      fc.property(uri, (each) => expect(parseUri(formatUri(each))).toEqual(each) && true),
      seeded,
    );
  });

  test("are read from any text as whole numbers or not at all", () => {
    const text = fc.array(
      fc.constantFrom("tcm:", "5", "-", "16", "64", "-v2", " ", "\n", "1e9", "٣", "99999999999999999999"),
      { maxLength: 7 },
    );
    fc.assert(
      fc.property(text, (pieces) => {
        const uri = parseUri(`tcm:${pieces.join("")}`);
        return (
          !uri || (Number.isSafeInteger(uri.publication) && Number.isSafeInteger(uri.number) && uri.type in ITEM_TYPES)
        );
      }),
      seeded,
    );
  });

  test.each(["tcm:0-0-0", "tcm:5-1-131074", "tcm:5", "5-1"])("%s names no item", (text) => {
    expect(parseUri(text)).toBeUndefined();
  });
});

describe("WebDAV URLs", () => {
  test("give back any titles", () => {
    fc.assert(
      fc.property(fc.array(fc.string({ unit: "grapheme" }), { minLength: 1 }), (titles) => {
        expect(parseWebdav(`/webdav/${titles.map(encodeURIComponent).join("/")}`)).toEqual(titles);
      }),
      seeded,
    );
  });

  test("keep their number of steps whatever is wrongly escaped in them", () => {
    const step = fc
      .array(fc.constantFrom("%", "%2", "%2F", "%25", "%C3", "%zz", "a", "é"))
      .map((pieces) => pieces.join(""));
    fc.assert(
      fc.property(
        fc.array(step, { minLength: 1 }),
        (steps) => parseWebdav(`/webdav/${steps.join("/")}`).length === steps.length,
      ),
      seeded,
    );
  });
});
