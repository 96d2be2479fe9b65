import { defineBlock, defineModule, entitiesOf, findRegion, h, visit } from "blockpress";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files.ts";
import { component, componentTemplate, labelComponent, page, pageTemplate, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const note = (html) => component(`<body><p ${XHTML}>${html}</p></body>`, { title: "Note" });

const CONTENT = {
  "frame.xml": pageTemplate({ metadata: tag("view", "Test:Page") + tag("includes", "footer") }),
  "note-view.xml": componentTemplate({ metadata: tag("view", "Test:Note") }),
  "footer.xml": page({ title: "Footer", components: [["note.xml", "note-view.xml"]] }),
  "note.xml": note('<a href="/a/one?x=1&amp;y">One</a>'),
  "index.xml": page({ title: "Home", template: "frame.xml" }),
  "a/one.xml": page({ title: "One", template: "../frame.xml" }),
  "b/c/two.xml": page({ title: "Two", template: "../../frame.xml" }),
};
const PAGES = ["index.html", "a/one.html", "b/c/two.html"];

const showBody = (_, html) => html.value(html.self.fields.body);

function publishWith({ view = showBody, frame, block, files, ...options } = {}) {
  const views = { entity: { Note: { render: view } }, page: frame ? { Page: { render: frame } } : {} };
  const chains = block && {
    default: (chain) => chain.before("Write Page JSON", defineBlock({ name: "Own", run: block })),
  };
  const modules = [defineModule({ name: "Test", views })];
  return publishSite({ ...CONTENT, ...files }, { html: true, modules, ...(chains && { chains }), ...options });
}

const inPages = (site, pattern) => PAGES.map((path) => pattern.exec(site.text(path))?.[1]);

describe("an include", () => {
  test("is a reference for blocks, unless it is inlined", async () => {
    const block = ({ model }) => {
      model.extra = { found: entitiesOf(model).map(({ title }) => title) };
    };
    expect((await publishWith({ block })).page("/index").found).toEqual([]);
    expect((await publishWith({ block, regions: { inlineIncludes: true } })).page("/index").found).toEqual(["Note"]);
  });

  test("is in the page that views get", async () => {
    const frame = (_, html) => h("b", findRegion(html.page, "Footer\\Main").entities[0].title);
    expect(inPages(await publishWith({ frame }), /<b>(.*?)<\/b>/)).toEqual(["Note", "Note", "Note"]);
  });

  test("is rendered once for all pages, and links from each", async () => {
    let runs = 0;
    const site = await publishWith({ view: (...given) => ++runs && showBody(...given) });
    const links = ["a/one.html", "one.html", "../../a/one.html"].map((url) => `${url}?x=1&amp;y`);
    expect(inPages(site, /<p><a href="(.*?)"/)).toEqual(links);
    // The footer's own page is the other.
    expect(runs).toBe(2);
  });

  test.each([
    ["page", (html) => html.page.title],
    ["outline", (html) => html.context.outline.title],
    [
      "address",
      (html) =>
        ({ "": "Home", "a/one.html": "One", "b/c/two.html": "Two" })[html.address.replace("https://shop.test/", "")],
    ],
    [
      "page, and catches errors",
      (html) => {
        try {
          return html.page.title;
        } catch {
          return "";
        }
      },
    ],
  ])("is rendered for each page by a view that reads the %s", async (_, titleIn) => {
    const site = await publishWith({ view: (_, html) => h("b", titleIn(html)), baseUrl: "https://shop.test/" });
    expect(inPages(site, /<b>(.*?)<\/b>/)).toEqual(["Home", "One", "Two"]);
  });

  test("may be changed by the view that shows it", async () => {
    const frame = (_, html) => {
      const [region] = [html.region("Footer")].flat(9);
      region.children[0].children.push(h("b", html.page.title));
      return region;
    };
    expect(inPages(await publishWith({ frame }), /<b>(.*)<\/b>/)).toEqual(["Home", "One", "Two"]);
  });

  test.each([
    ["at once", (change) => change()],
    ["after a wait", (change) => new Promise((done) => setTimeout(done, 1)).then(change)],
  ])("has the changes that a block makes %s", async (_, when) => {
    const block = ({ model }) =>
      when(() => visit(model, { richText: ({ tree }) => void tree.children.push(h("b", "New")) }));
    expect(inPages(await publishWith({ block }), /<b>(.*)<\/b>/)).toEqual(["New", "New", "New"]);
  });

  test("links to the page that is nearest to the one that shows it", async () => {
    const files = {
      "note.xml": note('<a href="offer.xml">Offer</a>'),
      "offer.xml": component(tag("text", "Sale")),
      "a/sale.xml": page({ components: ["../offer.xml"] }),
      "b/c/bargain.xml": page({ components: ["../../offer.xml"] }),
    };
    const links = inPages(await publishWith({ files }), /<p><a href="(.*?)"/);
    expect(links).toEqual(["a/sale.html", "sale.html", "bargain.html"]);
  });

  test("has a relative address read from each page, and warns on each where it leads nowhere", async () => {
    const site = await publishWith({ files: { "note.xml": note('<a href="one">Near</a><a href="/gone">Gone</a>') } });
    expect(inPages(site, /<p>(<.*?>)Near/)).toEqual(["<span>", '<a href="one.html">', "<span>"]);
    const warned = site.diagnostics.filter(({ message }) => message.includes("/gone")).map((each) => each.page);
    expect(warned.sort()).toEqual(["/a/one", "/b/c/two", "/footer", "/index"]);
  });

  test("keeps text that looks like a slot", async () => {
    const site = await publishWith({ view: () => h("p", "\u00010\u0001", h("a", { href: "/a/one" })) });
    expect(site.text("index.html")).toContain('<p>\u00010\u0001<a href="a/one.html">');
  });

  test("that fails keeps the pages that show it as they were, and names the block", async () => {
    let isBroken = false;
    const block = (_, { outline }) => {
      if (isBroken && outline.url === "/footer") throw new Error("No footer");
    };
    const site = await publishWith({ block });
    isBroken = true;
    const { diagnostics } = await site.again();
    const failed = diagnostics.filter(({ message }) => message === 'The block "Own" failed: No footer');
    expect(failed.map((each) => each.page).sort()).toEqual(["/a/one", "/b/c/two", "/footer", "/index"]);
  });
});

test("pages are redone when what their include or its view has read changes, and only then", async () => {
  const config = `import { defineModule, h } from "blockpress";
    const render = (_, html) => h("div", h("b", html.label("Hello")), html.value(html.self.fields.body));
    export default { html: true, modules: [defineModule({ name: "Test", views: { entity: { Note: { render } } } })] };`;
  const files = {
    ...CONTENT,
    "system/labels.xml": page({ components: ["words.xml"] }),
    "system/words.xml": labelComponent({ Hello: "Hi" }),
    "other.xml": page({ components: ["text.xml"] }),
    "text.xml": component(tag("text", "Old")),
  };
  const content = folderWith(files);
  const configFile = `${folderWith({ "blockpress.config.mjs": config })}/blockpress.config.mjs`;
  const site = await publishSite(content, { configFile });
  expect((await site.again({ "text.xml": component(tag("text", "New")) })).published).toBe(1);
  await site.again({ "system/words.xml": labelComponent({ Hello: "Hey" }) });
  expect(inPages(site, /<b>(.*)<\/b>/)).toEqual(["Hey", "Hey", "Hey"]);
  await site.again({ "note.xml": note('<a href="/new">New</a>') });
  expect(inPages(site, /<p>(<.*?>)New/)).toEqual(["<span>", "<span>", "<span>"]);
  await site.again({ "new.xml": page({ title: "_New" }) });
  expect(inPages(site, /<p><a href="(.*?)"/)).toEqual(["new.html", "../new.html", "../../new.html"]);
});
