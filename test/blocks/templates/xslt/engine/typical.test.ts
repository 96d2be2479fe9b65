// Stylesheets of the kinds that Tridion sites have, in both engines.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeNeeding } from "../../../../support/needs.ts";
import { inBothEngines, MEANING, XSLTPROC } from "./xsltproc.ts";

const NAMESPACES = 'xmlns:tcm="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"';
const read = (name) => readFileSync(new URL(`stylesheets/${name}.xsl`, import.meta.url), "utf8");
const item = (type, title, data) =>
  `<tcm:${type} ${NAMESPACES}><tcm:Data><tcm:Title>${title}</tcm:Title>${data}</tcm:Data></tcm:${type}>`;
const component = (root, fields) =>
  item("Component", root, `<tcm:Content><${root} xmlns="urn:harbour">${fields}</${root}></tcm:Content>`);
const page = (data) => item("Page", 'The "Café" &amp; bar', data);
const each = (rows, write) => rows.map((row) => write(...row.split(","))).join("");
const news = (day) =>
  component(
    "News",
    `<headline>Day ${day}</headline><summary>Depth &lt; ${day} m</summary><date>2031-03-0${day}</date>`,
  );

const FILES = {
  "base.xsl": read("base"),
  "parts.xsl": read("parts"),
  "boat.xml": component("Boat", "<seats>12</seats>"),
  "office.xml": component("Office", "<phone>555 0142</phone>"),
  ...Object.fromEntries([1, 2, 3].map((day) => [`${day}.xml`, news(day)])),
};

const INPUTS = {
  fields: component(
    "Trip",
    "<name>Seals &amp; puffins</name><season>summer</season><seats>12</seats><stop>Pier</stop><stop>Rock</stop>",
  ),
  grouping: component(
    "Crew",
    each(
      ["Odile,Tern,mate", "Bram,Auk,cook", "Ines,Tern,cook"],
      (name, boat, role) => `<member><name>${name}</name><boat>${boat}</boat><role>${role}</role></member>`,
    ),
  ),
  numbering: component(
    "Rules",
    each(["Mooring", "Speed"], (heading) => `<part><heading>${heading}</heading><rule>a</rule><rule>b</rule></part>`),
  ),
  "rich-text": component(
    "Story",
    '<body><p xmlns="http://www.w3.org/1999/xhtml" class="lead" style="x">Ropes <em>and</em><br/><a xlink:href="tcm:7-21">knots</a></p><p xmlns="http://www.w3.org/1999/xhtml">&#160;</p></body>',
  ),
  "node-set": component("Note", "<tags>sail, anchor,mast</tags>"),
  json: page('<tag xmlns="urn:harbour">Small Boats</tag><tag xmlns="urn:harbour">Fishing</tag>'),
  page: page('<embed xmlns="urn:harbour">&lt;hr class="wave"&gt;</embed>'),
  imports: component("Notice", "<heading>Lock closed</heading><text>Until Friday</text>"),
  documents: component("Trip", '<boat xlink:href="boat.xml"/><day>7</day>'),
  feed: page(
    each(
      ["2", "1", "3"],
      (day) => `<tcm:ComponentPresentation><tcm:Component xlink:href="${day}.xml"/></tcm:ComponentPresentation>`,
    ),
  ),
  sorting: component(
    "Fleet",
    each(
      ["tern,9", "auk,12", "eider,none", "bosun,9"],
      (name, length) => `<boat><name>${name}</name><length>${length}</length></boat>`,
    ),
  ),
  prices: component("Prices", "<big>1234567.891</big><half>1.005</half><share>0.256</share>"),
};

describeNeeding(XSLTPROC, "xsltproc", "typical stylesheets give what xsltproc gives", () => {
  test.each(Object.keys(INPUTS))("%s", (name) => {
    const { ours, theirs, method } = inBothEngines(read(name), INPUTS[name], FILES);
    expect(theirs.length).toBeGreaterThan(40);
    expect(MEANING[method](ours)).toEqual(MEANING[method](theirs));
  });
});
