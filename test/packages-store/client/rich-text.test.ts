import { createElement } from "react";
import * as runtime from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { renderRichText } from "../../../packages-store/client/rich-text.ts";
import { multimedia } from "../../blocks/view-models/support.ts";
import { component, page } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

async function published(body) {
  const files = {
    "logo.svg": "<svg/>",
    "logo.xml": multimedia("logo.svg"),
    "quote.xml": component("<text>Hi</text>", { root: "Quote" }),
    "story.xml": component(`<body>${body}</body>`),
    "index.xml": page({ components: ["story.xml"] }),
  };
  const site = await publishSite(files, { richText: { embedSchemas: ["Quote"] } });
  return site.page("/index").regions[0].entities[0].fields.body;
}

const html = (richText, options) => renderToStaticMarkup(renderRichText(richText, { ...runtime, ...options }));
const Embedded = ({ entity }) => createElement("mark", {}, entity.title);
const LOGO = '<img xlink:href="logo.xml" alt="a &gt; b"/>';

test.each([
  [`<p>A <em>b ${LOGO} c</em> d</p>`, "<p>A <em>b <mark>logo</mark> c</em> d</p>"],
  [`<p>😀 &amp; ${LOGO}${LOGO}</p>`, "<p>😀 &amp; <mark>logo</mark><mark>logo</mark></p>"],
  [`${LOGO}<p>x</p>${LOGO}`, "<mark>logo</mark><p>x</p><mark>logo</mark>"],
  [`<table> <tr> <td>${LOGO}</td> </tr> </table>`, "<table><tbody><tr><td><mark>logo</mark></td></tr></tbody></table>"],
  [
    `<p><span><span xlink:href="quote.xml"><span>q</span>${LOGO}</span></span>${LOGO}</p>`,
    "<p><span><mark>quote</mark></span><mark>logo</mark></p>",
  ],
  [
    `<p>x<img src="/other.png" loading="lazy"/>${LOGO}</p>`,
    '<p>x<img src="/other.png" loading="lazy"/><mark>logo</mark></p>',
  ],
  [`<p class="wide"> ${LOGO} </p><p> </p>`, '<div class="wide"> <mark>logo</mark> </div><p> </p>'],
])("puts the user's component in the place of each entity in %s", async (body, expected) => {
  expect(html(await published(body), { Embedded })).toContain(expected);
});

test("keeps the editor's element where there is no component, or the component gives it back", async () => {
  const richText = await published(`<p>See ${LOGO}</p>`);
  const expected = /<p>See <img [^>]*src="[^"]*logo_tcm[^"]*\.svg"[^>]*\/><\/p>/;
  expect(html(richText)).toMatch(expected);
  expect(html(richText, { Embedded: ({ children }) => children })).toMatch(expected);
});

test("replaces elements by name, converts attributes, and survives a broken style", () => {
  const a = ({ href, children }) => createElement("a", { href: `/shop${href}` }, children);
  const richText = { html: '<p class="a b" style="text-align:right"><a href="/x">&lt;x</a></p><p style="oops">y</p>' };
  expect(html(richText, { components: { a } })).toBe(
    '<p class="a b" style="text-align:right"><a href="/shop/x">&lt;x</a></p><p>y</p>',
  );
  expect(html(undefined)).toBe("");
});
