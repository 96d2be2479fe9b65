// Generated rich text goes through every output, and parse5 says what a browser would make of each.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { parse, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { defineModule, h } from "../../../index.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { folderWith, ROOT } from "../../support/files.ts";
import { component, componentTemplate, labelComponent, page, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { design, publishTemplates, repeat } from "../templates/builders.ts";
import { article, home, multimedia, publishDxa } from "../templates/dxa/content.ts";

const SEED = Number(process.env.SEED ?? 11);
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const words = (text) => text.split(/\s+/);
const one = (values) => fc.constantFrom(...values);

const RAW = words("style iframe noscript xmp noembed noframes textarea title plaintext script");
const FOREIGN = words("svg math foreignObject desc mtext mglyph annotation-xml set animate use select option template");
const NESTED = words("div section p span b a h1 h2 ul li dl dd table tr td caption col form button nobr font br input");
const ODD = words("_x é-x x.y h:script h:div SCRIPT Style SVG IFrame meta base object embed body html frameset image");
const LIVE = "<img src=x onerror=run()><script>run()</script>";
const TEXTS = [
  ...RAW.map((name) => `</${name}>${LIVE}`),
  ...[
    LIVE,
    `">${LIVE}`,
    `'>${LIVE}`,
    `-->${LIVE}`,
    `>${LIVE}`,
    `/style>${LIVE}`,
    '" onclick="run()',
    " onclick=run() ",
  ],
  ...["<", "<!--", "</div></section>", " ", "words", "[Markup]", "[End]"],
];
const URLS = [
  "javascript:run()",
  " JaVa\tScript:run()",
  "#;javascript:run()",
  "data:text/html,x",
  "[Script]",
  "java[Rest]",
];
const ATTRIBUTES = [
  ...words("href src data action formaction to values xlink:href HREF").map((name) => [name, URLS]),
  ...words("title alt class onclick ONLOAD srcdoc _a é").map((name) => [name, TEXTS]),
  ...words("http-equiv HTTP-EQUIV httpEquiv").map((name) => [name, ["refresh"]]),
  ["attributeName", ["href"]],
  ["encoding", ["text/html"]],
  ["type", ["hidden"]],
  ["color", ["red"]],
];
const LABELS = { Markup: LIVE, End: `</noscript></iframe></xmp>${LIVE}`, Script: URLS[0], Rest: "script:run()" };

const attribute = one(ATTRIBUTES).chain(([name, values]) => fc.tuple(fc.constant(name), one(values)));
const leaf = fc.oneof(
  one(TEXTS).map(escapeHtml),
  one(TEXTS).map((text) => `<![CDATA[${text}]]>`),
  one(TEXTS).map((text) => `<!--${text.replaceAll("--", "-")} -->`),
  one(TEXTS).map((text) => `<?x ${text}?>`),
  one(TEXTS).map((text) => `<img xlink:href="tcm:1-5" alt="${escapeHtml(text)}"/>`),
  one(TEXTS).map((text) => `<a xlink:href="tcm:1-6">${escapeHtml(text)}</a>`),
);
const { hostile } = fc.letrec((tie) => ({
  hostile: fc.array(tie("node"), { minLength: 1, maxLength: 2 }).map((nodes) => nodes.join("")),
  node: fc.oneof({ maxDepth: 6, depthSize: "xlarge" }, leaf, { weight: 4, arbitrary: tie("element") }),
  element: fc
    .tuple(
      fc.oneof(...[RAW, FOREIGN, NESTED, NESTED, ODD].map(one)),
      fc.uniqueArray(attribute, { maxLength: 2, selector: ([name]) => name }),
      fc.oneof(fc.constant(""), { weight: 8, arbitrary: tie("hostile") }),
    )
    .map(([name, attributes, inner]) => {
      const written = attributes.map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
      return `<${name}${written.join("")}>${inner}</${name}>`;
    }),
}));

/** Valid HTML that is spelled the same in XML. */
const { harmless } = fc.letrec((tie) => {
  const text = one([...TEXTS.filter((each) => !each.includes("[")), "JavaScript: a primer", "é & ü"]).map(escapeHtml);
  const within = (inner, frames) =>
    fc
      .tuple(one(frames), inner, text)
      .map(([frame, content, title]) => frame.replace("%", title).replace("…", content));
  const some = (name) => fc.array(tie(name), { minLength: 1, maxLength: 3 }).map((nodes) => nodes.join(""));
  return {
    harmless: some("block"),
    inline: fc.oneof(
      { maxDepth: 3 },
      text,
      within(some("inline"), ['<b title="%">…</b>', '<span class="a b">…</span>', "<my-tag>…</my-tag>"]),
      within(text, [
        '<a href="https://example.com/?a&amp;b">…</a><br/><!-- note -->',
        '<svg viewBox="0 0 1 1"><title>…</title><path d="M0 0"/><text>%</text></svg>',
        "<math><mi>…</mi></math>",
        "<textarea>…</textarea>",
        "<select><option>…</option></select>",
        '<iframe src="https://example.com/" title="%"></iframe>',
      ]),
    ),
    block: fc.oneof(
      { maxDepth: 3 },
      within(some("inline"), ["<p>…</p>", "<h2>…</h2>", "<pre>\n\n…</pre>"]),
      within(some("block"), [
        "<ul> <li>…</li> </ul>",
        "<table> <tr><td>…</td></tr></table>",
        "<template>…</template>",
        "<style>p { color: teal }</style>…",
      ]),
    ),
  };
});

/** For each output, the HTML that it gives for each of the bodies. */
async function outputsOf(bodies) {
  const fields = bodies.map(
    (body) => `<body><div ${XHTML} xmlns:h="http://www.w3.org/1999/xhtml">${body}</div></body>`,
  );
  const linked = { ...multimedia(5, "cat.png"), "unplaced.xml": component("", { id: "tcm:1-6" }) };
  const files = {
    ...linked,
    "schema.xml": schema({ fields: { body: "richText*" } }),
    "a.xml": component(fields.join("\n"), { schema: "schema.xml" }),
  };
  const labels = Object.fromEntries(Object.entries(LABELS).map(([key, value]) => [key, escapeHtml(value)]));
  const render = (_, html) =>
    h(
      "div",
      "¦",
      html.self.fields.body.map((body) => [html.value(body), "¦"]),
    );
  const site = await publishSite(
    {
      ...files,
      "words.xml": labelComponent(labels),
      "labels.xml": page({ components: ["words.xml"] }),
      "view.xml": componentTemplate({ metadata: tag("view", "Test:Bodies") }),
      "index.xml": page({ components: [["a.xml", "view.xml"]] }),
    },
    { html: true, modules: [defineModule({ name: "Test", views: { entity: { Bodies: { render } } } })] },
  );
  const json = site.page("/index").regions[0].entities[0].fields.body;
  const dwt = await publishTemplates({ ...files, "design.xml": design(repeat("body", "@@Field@@¦")) });
  const r2 = await publishDxa([home(), article(1, fields.join("\n")), linked]);
  const joined = (fragments) => fragments.map((each) => (typeof each === "string" ? each : "<img>")).join("");
  const outputs = {
    html: json.map(({ html }) => html),
    fragments: json.map(({ html, fragments = [html] }) => joined(fragments)),
    view: site.text("index.html").split("¦").slice(1, -1),
    dreamweaver: dwt.text("home.html").split("¦").slice(0, -1),
    r2: r2.entity.Content.body.$values.map(({ Fragments }) => joined(Fragments)),
  };
  for (const each of Object.values(outputs)) expect(each).toHaveLength(bodies.length);
  const pieces = [...json, ...r2.entity.Content.body.$values].flatMap((each) => each.fragments ?? each.Fragments ?? []);
  return { outputs, pieces: pieces.filter((piece) => typeof piece === "string") };
}

const elementsOf = (node) =>
  (node.content ?? node).childNodes.flatMap((each) => (each.tagName ? [each, ...elementsOf(each)] : []));

/** What would run in some HTML, with scripting on or off. */
function liveParts(html) {
  const elements = [true, false].flatMap((scriptingEnabled) =>
    elementsOf(parse(`<body>${html}`, { scriptingEnabled })),
  );
  const isLive = ({ name, value }) =>
    /^(on|srcdoc|http-equiv)/.test(name) ||
    (name === "values" ? value.split(";") : /^(href|src|data|(form)?action|to)$/.test(name) ? [value] : []).some(
      (url) => /^(javascript:|data:text\/html)/i.test(url.replace(/\s/g, "")),
    );
  return elements.flatMap(({ tagName, attrs }) =>
    /^(script|base)$/.test(tagName) ? tagName : attrs.filter(isLive).map(({ name }) => name),
  );
}

/** Whether the page around some HTML is read as it would be without it. */
function isContained(html, [start, end]) {
  return [true, false].every((scriptingEnabled) => {
    const around = (inner) => {
      const text = `<!doctype html>${start}<div id="field">${inner}</div><i>after</i>${end}<i>last</i>`;
      const document = parse(text, { scriptingEnabled });
      const field = elementsOf(document).find(({ attrs }) => attrs[0]?.value === "field");
      if (field) field.childNodes = [];
      return serialize(document);
    };
    return around(html) === around("");
  });
}

describe("generated rich text", () => {
  test("runs nothing in any output, and leaves the page around it alone", async () => {
    const bodies = fc.sample(hostile, { seed: SEED, numRuns: 400 });
    expect(bodies.filter((body) => liveParts(body).length > 0).length).toBeGreaterThan(100);
    const { outputs, pieces } = await outputsOf(bodies);
    const table = ["<section><table><tr><td><div>", "</div></td></tr></table></section>"];
    const lists = ["<dl><dd><ul><li><div>", "</div></li></ul></dd></dl>"];
    for (const [output, all] of Object.entries(outputs)) {
      const pages = output === "view" ? [table, lists] : [table];
      // R2 keeps Tridion's `<div />`, which a browser leaves open.
      const closed = (html) =>
        output === "r2"
          ? html.replace(/<(a|b|d[dl]|div|font|h\d|li|p|section|span|t[dr]|ul)( [^<>]*)? \/>/gi, "<$1$2></$1>")
          : html;
      const faulty = all.filter(
        (html) => liveParts(html).length > 0 || !pages.every((each) => isContained(closed(html), each)),
      );
      expect.soft(faulty.sort((a, b) => a.length - b.length).slice(0, 3), output).toEqual([]);
    }
    expect(pieces.length).toBeGreaterThan(100);
    expect(pieces.filter((piece) => liveParts(piece).length > 0)).toEqual([]);
  });

  test("that is harmless comes through every output unchanged", async () => {
    const bodies = fc.sample(harmless, { seed: SEED, numRuns: 100 });
    const read = (html) => serialize(parse(`<!doctype html>${html}`));
    const expected = bodies.map((body) => read(`<div>${body}</div>`));
    for (const [output, all] of Object.entries((await outputsOf(bodies)).outputs))
      expect(all.map(read), output).toEqual(expected);
  });
});

test.each([
  ["<p>a <b>b</b></p><ul><li>c</li></ul><table><tr><td>d</td></tr></table>", false],
  ["<svg/>", true],
])("for %s, whether the HTML parser is loaded is %s", (body, isLoaded) => {
  const cwd = folderWith({
    "content/a.xml": component(`<body><div ${XHTML}>${body}</div></body>`),
    "content/index.xml": page({ components: ["a.xml"] }),
  });
  const script = `import { createRequire } from "node:module";
    import { publish } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")))};
    await publish({ content: "content", out: "out", html: true, workers: 1 });
    console.log(Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes("parse5")));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" });
  expect(stdout.trim()).toBe(String(isLoaded));
});
