// biome-ignore-all lint/suspicious/noTemplateCurlyInString: `${}` is Dreamweaver syntax.
import { describe, expect, test } from "vitest";
import { defineBlock, renderOf } from "../../../../index.ts";
import { component, page, schema } from "../../../support/items.ts";
import { compound, design, dotNet, home, multimedia, publishTemplates, rendered, repeat, when } from "../builders.ts";

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const FIELDS = {
  headline: "text",
  Title: "text",
  tags: "text*",
  absent: "text",
  count: "number",
  "my-field": "text",
  body: "richText",
  step: "embedded:step.xml*",
  photo: "MultimediaLink",
  related: "ComponentLink",
  site: "ExternalLink",
  colour: "category:Colours",
};
const content = (fields) =>
  component(fields, {
    title: "A",
    id: "tcm:1-10",
    schema: "schema.xml",
    metadata: "<tag>meta</tag><headline>M</headline>",
  });
const FILES = {
  "step.xml": schema({ root: "Step", purpose: "Embedded", fields: { note: "text*" } }),
  "schema.xml": schema({ id: "tcm:1-8-8", fields: FIELDS, metadata: { tag: "text", headline: "text" } }),
  "map.xml": multimedia("map.png", "tcm:1-70", "Map &lt;1>"),
  "map.png": "bytes",
  "a.xml": content(
    `<tags>x</tags><tags>y</tags><headline>Hello</headline><Title>field</Title><absent/><count>1.50</count><my-field>dash</my-field>
    <body><p ${XHTML}>See<br/><a xlink:href="a.xml">me</a></p></body>
    <step><note>a</note></step><step><note>b</note><note>c</note></step>
    <photo xlink:href="map.xml"/><related xlink:href="a.xml"/><site xlink:href="https://x.example/?a&amp;b"/><colour>Red</colour>`,
  ),
};

/** Renders all the cases in one publish. */
function cases(name, table, files = {}, options = {}) {
  test(name, async () => {
    const sources = table.map(([source]) => source);
    const results = (await rendered(sources.join("¦"), { ...FILES, ...files }, options)).split("¦");
    expect(sources.map((source, index) => [source, results[index]])).toEqual(table);
  });
}

cases("paths", [
  ["@@Component.Title@@ @@Component.Name@@ @@Component.ID@@ @@Component.Fields.Title@@", "A A tcm:1-10 field"],
  [
    "@@Component.headline@@ @@Component.tag@@ @@Component.Metadata.headline@@ @@Component.MetaData.tag@@",
    "Hello meta M meta",
  ],
  ["@@Title@@ @@headline@@ @@Fields.headline@@ @@my-field@@ @@Component.Fields.my-field@@", "A Hello Hello dash dash"],
  ["@@tags@@ @@tags[1]@@ @@tags.Values[2 - 1]@@ @@tags.Values@@", "x y y x, y"],
  ["@@Component.Fields.step.note@@ @@Fields.step[1].note[1]@@", "a c"],
  ["@@Component.Schema.Title@@ @@Component.Schema.ID@@ @@ComponentType@@", "Article tcm:1-8-8 Normal"],
  [
    "@@related@@ @@related.ID@@ [@@related.headline@@] @@photo.Properties.LinkTitle@@",
    "tcm:1-10 tcm:1-10 [] Map &lt;1&gt;",
  ],
  ["@@count@@ @@colour@@ @@site@@", "1.50 Red https://x.example/?a&amp;b"],
  ["@@body@@", '<p>See<br><a href="/home.html">me</a></p>'],
  [
    "[@@absent@@@@Nothing.at.all@@@@component.Title@@@@Component.constructor@@@@__proto__@@@@tags[5]@@@@no-such@@]",
    "[]",
  ],
  ["[@@Page.Title@@@@ComponentTemplate.Title@@]", "[]"],
]);

cases("loops", [
  [repeat("Component.Fields", "@@Name@@ "), "headline Title tags count my-field body step photo related site colour "],
  [repeat("Component.Metadata.Fields", "@@FieldPath@@=@@Field.Value@@ "), "Metadata.tag=meta Metadata.headline=M "],
  [repeat("tags", "@@TemplateRepeatIndex@@@@Field@@") + repeat("Fields.tags.Values", "@@Value@@"), "0x1yxy"],
  [
    repeat("step", `${repeat("Field.note", "@@FieldPath@@:@@TemplateRepeatIndex@@ ")}(@@TemplateRepeatIndex@@)`),
    "Fields.step[0].note:0 (0)Fields.step[1].note:0 Fields.step[1].note:1 (1)",
  ],
  [repeat("step", repeat("Field.Fields", "@@${FieldPath}@@")), "ab"],
  [repeat("step", "@@note@@@@RenderComponentField(FieldPath + '.note', 0)@@"), "aabb"],
  [`${repeat("nothing", "x")}[@@Field@@@@TemplateRepeatIndex@@]`, "[]"],
  [
    ["body", "related", "photo", "site", "step", "count"].map((name) => `@@${name}.ContentType@@`).join(" "),
    "text/html tridion/itemlink tridion/itemlink tridion/externallink tridion/field text/plain",
  ],
]);

cases("expressions", [
  [
    "@@1 + 2 * 3@@ @@(1 + 2) * 3@@ @@7 % 4 - 1@@ @@1 / 4@@ @@-count@@ @@0.1 + 0.2@@ [@@1 / 0@@]",
    "7 9 2 0.25 -1.5 0.3 []",
  ],
  ["@@count + 1@@ @@'1' + 1@@ @@headline + '!'@@", "2.5 11 Hello!"],
  ["@@'10' > '9'@@ @@'b' > 'a'@@ @@count = 1.5@@ @@headline == 'hello'@@ @@absent = ''@@", "true true true false true"],
  [
    "@@1 <= 1@@ @@1 >= 2@@ @@1 < 1@@ @@1 != 1@@ @@1 != 2@@ @@1 = 2@@ @@1 <= 2@@",
    "true false false false true false true",
  ],
  ["@@!absent && 1 = 1 ? \"yes\" : 'no'@@ @@absent || 'fallback'@@ @@false && Unknown()@@", "yes fallback false"],
  [
    ["absent", "''", "0", "'FALSE'", "Component.Metadata", "step", "'x'", "photo"]
      .map((cond) => when(cond, "T") + when(`!${cond}`, "F"))
      .join(""),
    "FFFFTTTT",
  ],
  ['<!--TemplateBeginIf cond = "headline = "Hello" && 2 > 1"-->y<!--TemplateEndIf-->', "y"],
  [when("'@@GetComponentMimeType(\"${photo}\")@@' = 'Png image' && MimeType = 'Png image'", "y"), "y"],
  [repeat("tags", when("${TemplateRepeatIndex} > 0 && @@Field@@ = 'y'", "y")), "y"],
  [when("false", "@@Unknown()@@"), ""],
  ["${'$'}{x} @@'$'@@{x} ${'$'}{'$'}{x} ${'@'}@ @@'@@'@@ ${'}'} a@b $x", "${x} ${x} ${x} @@ @@ } a@b $x"],
  ['<!-- TemplateParam name="Component" type="boolean" value="true" --> <!-- kept -->\n@@Title@@', " <!-- kept -->\nA"],
]);

cases("built-in functions", [
  [
    "@@CollectionLength('tags')@@@@CollectionLength('Component')@@@@CollectionLength('absent')@@@@CollectionLength(step)@@",
    "2102",
  ],
  ["@@StringLength(headline)@@ @@StringLength(absent)@@", "5 0"],
  [
    "@@RenderComponentField('Fields.tags', 1)@@ @@RenderComponentField('Metadata.headline', 0)@@ [@@RenderComponentField('absent', 0)@@]",
    "y M []",
  ],
  [
    "@@RenderComponentField('tags', 0, '<b>')@@ @@RenderComponentField('tags', 0, '<b>', true, false)@@ @@RenderComponentField('site', 0, false, false)@@",
    "<b> &lt;b&gt; https://x.example/?a&b",
  ],
  [
    "@@GetFieldMetadata('tags')@@[@@GetFieldMetadata('tags', true)@@]",
    "Name: tags\nDescription: \nCustomUrl: \nMinOccurs: 0\nMaxOccurs: -1[]",
  ],
  [
    "@@GetFieldMetadata('related')@@",
    "AllowMultimediaLinks: False\nName: related\nDescription: \nCustomUrl: \nMinOccurs: 0\nMaxOccurs: 1",
  ],
  [
    "@@GetComponentTitle(photo)@@ @@GetComponentMimeType(related)@@ [@@GetBinaryInfo()@@]",
    "Map &lt;1&gt; Component []",
  ],
]);

test("a multimedia component describes its file", async () => {
  const files = { ...FILES, "home.xml": page({ template: "pt.xml", components: [["map.xml", "ct.xml"]] }) };
  expect(await rendered("@@ComponentType@@ @@MultimediaTitle@@ @@GetBinaryInfo()@@", files)).toBe(
    "Multimedia Png image IsExternal: False\nFilename: map.png\nFileSize: 5\nMimeType: image/png\nTitle: Png image",
  );
});

test("a loop over presentations has the component and its template", async () => {
  const more = "<OutputFormat>HTML Fragment</OutputFormat><Metadata><Metadata><view>V</view></Metadata></Metadata>";
  const paths = ["Title", "MetaData.view", "TemplateType", "OutputFormat", "IsRepositoryPublishable"];
  const body = `@@Title@@ ${paths.map((path) => `@@ComponentTemplate.${path}@@`).join(" ")}`;
  const files = {
    "ct.xml": compound("ComponentTemplate", ["design.xml"], { title: "CT", more }),
    "home.xml": page({ template: "pt.xml", components: [["a.xml", "ct.xml"]], metadata: "<k>v</k>" }),
    "page.xml": design(`${repeat("Components", body)} @@Page.Metadata.k@@`),
  };
  expect(await home(files)).toBe("A CT V CompoundTemplate HTML Fragment false v");
});

test("regions run first, then every ${}, then every @@", async () => {
  let turn = 0;
  const options = { templates: { functions: { Next: () => ++turn } } };
  expect(
    await rendered(`@@Next()@@ \${Next()} ${when("true", "@@Next()@@")} @@Next() + \${Next()} * 10@@`, {}, options),
  ).toBe("4 2 1 35");
});

test("pushed items: whole names come first, text is left alone, data is encoded", async () => {
  const push = defineBlock({
    name: "Push",
    run(pkg) {
      pkg.push("Component.Title", "text", "<b>");
      pkg.push("Photo_1", "text", "second");
      pkg.push("Shop", "data", { teas: [{ name: "<Ember>" }, { name: "Mist" }] });
    },
  });
  const files = { "p.xml": dotNet("A.P"), "ct.xml": compound("ComponentTemplate", ["p.xml", "design.xml"]) };
  const source = `@@Component.Title@@ ${repeat("Shop.teas", "@@name@@@@Photo_${TemplateRepeatIndex}@@ ")}`;
  expect(await rendered(source, files, { templates: { ports: { P: push } } })).toBe("<b> &lt;Ember&gt; Mistsecond ");
});

test("SelectedRepeatingRegion renders one repeat's body", async () => {
  const files = {
    "ct.xml": compound("ComponentTemplate", [["design.xml", { SelectedRepeatingRegion: "Components" }]]),
  };
  expect(await rendered(`before ${when("false", repeat("Components", "@@Title@@"))}`, files)).toBe("A");
});

test("users' functions get plain values, may wait, and may render presentations", async () => {
  const functions = {
    Types: (_, ...values) => JSON.stringify(values),
    Show: ({ pkg }, componentId) => renderOf(pkg).renderPresentation({ componentId, templateId: "tcm:1-30-32" }),
  };
  const files = { "page.xml": design("@@Types(Page.Title, 1, true, nothing)@@ @@Show('tcm:1-10')@@") };
  expect(await home(files, { templates: { functions } })).toBe('["Home",1,true,""] A');
});

describe("editors' text", () => {
  const code = "@@Component.ID@@ ${Component.ID} ') || Unknown('";
  const markup = '<a tridion:href="tcm:1-10"/><tcdl:Field><!-- TemplateEndIf -->';
  const text = markup.replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const files = {
    "a.xml": content(`<headline>${code}</headline><tags>${text}</tags><tags>Component.ID</tags>
      <body><p ${XHTML} title="java&lt;tcdl:Field>script" onclick="x()">${code}<script>x()</script></p></body><site xlink:href="javascript:x()"/>`),
  };
  cases(
    "is never evaluated, nor taken for markup",
    [
      ["@@headline@@", code],
      ["@@tags@@", text.replaceAll('"', "&quot;")],
      ["@@'${tags}' + ''@@", text.replaceAll('"', "&quot;")],
      ["@@${tags[1]}@@", "Component.ID"],
      [when("'${headline}' = headline", "same"), "same"],
      [when("${headline}", "present"), "present"],
      ["<i title='@@headline@@'>", `<i title='${code.replaceAll("'", "&#39;")}'>`],
      ["@@body@@[@@site@@]", `<p title="java&lt;tcdl:Field>script">${code}</p>[]`],
    ],
    files,
  );

  cases(
    "cannot end the place that it stands in",
    [
      ['<i title="@@body@@">', '<i title="<p title=&quot;</title>-->&quot;>&quot;</p>">'],
      ["<i title=@@headline@@ @@headline@@>", "<i title=a&#32;onclick=x() a onclick&#61;x()>"],
      ["<title>@@body@@</title>", '<title><p title="&lt;/title>-->">"</p></title>'],
      ["<!-- it's @@body@@ -->", `<!-- it's <p title="</title>--&gt;">"</p> -->`],
      ['<script>a<b, c="</script>@@body@@', '<script>a<b, c="</script><p title="</title>-->">"</p>'],
      ['<a href="@@tags@@" title="@@tags@@">', '<a href="" title="javascript:x()">'],
      ['<a href="@@tags[1]@@@@tags[2]@@">', '<a href="java">'],
      ['<a href="/?q=@@tags@@">', '<a href="/?q=javascript:x()">'],
    ],
    {
      "a.xml": content(`<headline>a onclick=x()</headline><body><p ${XHTML} title="&lt;/title>-->">"</p></body>
        <tags>javascript:x()</tags><tags>java</tags><tags>script:x()</tags>`),
    },
  );

  test("keeps its scripts if it is trusted", async () => {
    expect(await rendered("@@body@@", { ...FILES, ...files }, { richText: { trusted: true } })).toContain("<script>");
  });
});

test.each([
  ["a\n  @@Nope(1)@@", "DWT_UNKNOWN_FUNCTION", 2, 3, "no function Nope"],
  ["@@StringLenght('a')@@", "DWT_UNKNOWN_FUNCTION", 1, 1, 'Did you mean "StringLength"?'],
  ["@@toString()@@", "DWT_UNKNOWN_FUNCTION", 1, 1, "toString"],
  ["@@StringLength()@@", "DWT_BAD_CALL", 1, 1, "takes 1"],
  ["@@RenderComponentField('Fields.headlin', 0)@@", "DWT_BAD_CALL", 1, 1, 'Did you mean "headline"?'],
  ["@@RenderComponentPresentation()@@", "DWT_BAD_CALL", 1, 1, "Outside a loop"],
  [" @@Fail()@@", "DWT_BAD_CALL", 1, 2, "The function Fail failed: no luck"],
  ["\n\n@@Title", "DWT_SYNTAX", 3, 1, "no closing @@"],
  ["@@1 +@@", "DWT_SYNTAX", 1, 6, "cannot be read"],
  ["@@a.constructor('x')@@", "DWT_SYNTAX", 1, 3, "plain name"],
  ["@@1 | 2@@", "DWT_SYNTAX", 1, 3, "no operator |"],
  ['x<!-- TemplateBeginIf cond="a" -->', "DWT_SYNTAX", 1, 2, "no TemplateEndIf"],
  ["<!-- TemplateEndRepeat -->", "DWT_SYNTAX", 1, 1, "no TemplateBeginRepeat"],
  ['<!-- TemplateBeginIf cond="a" -->\n<!-- TemplateEndRepeat -->', "DWT_SYNTAX", 2, 1, "still open"],
  ["<!-- TemplateBeginRepeat -->", "DWT_SYNTAX", 1, 1, 'name="…"'],
  ["<!-- TemplateBeginMultipleIf -->", "DWT_UNSUPPORTED", 1, 1, "TemplateBeginMultipleIf"],
  ['<!-- TemplateExpr expr="a" -->', "DWT_UNSUPPORTED", 1, 1, "TemplateExpr"],
  ["@@_index@@", "DWT_UNSUPPORTED", 1, 3, "TemplateRepeatIndex"],
])("%j is the error %s", async (source, code, line, column, text) => {
  const functions = {
    Fail() {
      throw new Error("no luck");
    },
  };
  const site = await publishTemplates(
    { ...FILES, "design.xml": design(source, "Design") },
    { templates: { functions } },
  );
  // The source starts on the third line of its file.
  expect(site.diagnostics).toMatchObject([{ code, line: line + 2, file: expect.stringContaining("design.xml") }]);
  expect(site.diagnostics[0].message).toContain(`"Design", line ${line}, column ${column}: `);
  expect(site.diagnostics[0].message).toContain(text);
});
