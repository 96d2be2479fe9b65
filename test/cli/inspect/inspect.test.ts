import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffOf } from "../../../cli/inspect/diff.ts";
import { inspect } from "../../../cli/inspect/inspect.ts";
import { openProject } from "../../../config/project.ts";
import { defineBlock, Package } from "../../../index.ts";
import { folderWith } from "../../support/files.ts";
import { component, item, page, publication } from "../../support/items.ts";
import { CORPUS, describeCorpus } from "../../support/needs.ts";
import { publishSite } from "../../support/publishing.ts";

const FILES = {
  "index.xml": page({ id: "tcm:1-1-64", title: "Home", components: ["story.xml"] }),
  "about/index.xml": page({ id: "tcm:1-2-64", title: "About us", components: ["../gone.xml"] }),
  "about/café menu.xml": page({ id: "tcm:1-3-64" }),
  "hidden/_group.xml": item("StructureGroup", "<IsActive>false</IsActive>"),
  "hidden/draft.xml": page({ id: "tcm:1-4-64" }),
  "story.xml": component("<headline>Hello</headline>", { id: "tcm:1-5", title: "Story" }),
};

async function inspected(name, options = {}, content = folderWith(FILES)) {
  return inspect(await openProject({ configFile: undefined, options: { content, ...options } }), name);
}

const block = (name, run) => defineBlock({ name, run });
const through = async (...blocks) => (await inspected("/", { chains: { default: blocks } })).blocks.slice(1);
const changesOf = ({ items, files }) =>
  [...items, ...files].flatMap(({ name, change }) => (change ? `${change} ${name}` : []));

describe("naming the page", () => {
  test.each([
    ...["/", "index", "/index.html", "https://example.com", "tcm:1-1-64"].map((name) => [name, "/index"]),
    ...["/about", "about/", "/ABOUT/Index", "about\\index.html", "http://localhost:3000/about?a=1#b"].map((name) => [
      name,
      "/about/index",
    ]),
    ...["about/index.xml", "published/pages/about/index.json", "tcm:1-2-64-v3"].map((name) => [name, "/about/index"]),
    ...["/about/caf%C3%A9%20menu", "about/cafe\u0301 menu.html"].map((name) => [name, "/about/café menu"]),
    ["/hidden/draft", "/hidden/draft"],
  ])("%s is %s", async (name, url) => {
    expect((await inspected(name)).page.url).toBe(url);
  });

  test("by its file on disk, also if that is damaged", async () => {
    const content = folderWith({ ...FILES, "cut.xml": page().slice(0, -20) });
    expect((await inspected(join(content, "about/index.xml"), {}, content)).page.id).toBe("tcm:1-2-64");
    await expect(inspected(join(content, "cut.xml"), {}, content)).rejects.toMatchObject({
      diagnostic: { line: expect.any(Number) },
    });
    await expect(inspected("/cut", {}, content)).rejects.toThrow("Some pages cannot be read");
  });

  test.each([
    ["/abuot", 'Did you mean "/about"?'],
    ["About us", 'Did you mean "/about/index"?'],
    ["draft.html", 'Did you mean "/hidden/draft"?'],
    ["/something/else/entirely", "There are: /, /about,"],
    ["tcm:1-5", "names a component, not a page. It is on /index."],
    ["tcm:1-99-64", "There is no page tcm:1-99-64."],
  ])("%s is a miss", async (name, hint) => {
    await expect(inspected(name)).rejects.toMatchObject({
      diagnostic: { code: "UNKNOWN_PAGE", message: expect.stringContaining(hint) },
    });
  });

  test("an inherited page is that of the publication in its URL, in its URI or named", async () => {
    const content = folderWith({
      "en/_publication.xml": publication({ id: "tcm:0-1-1", title: "English", url: "/" }),
      "en/about.xml": page({ id: "tcm:1-7-64" }),
      "nl/_publication.xml": publication({ id: "tcm:0-2-1", title: "Dutch", url: "/nl", parents: ["tcm:0-1-1"] }),
    });
    const idOf = async (name, options) => (await inspected(name, options, content)).page.id;
    expect(await idOf("/about")).toBe("tcm:1-7-64");
    for (const name of ["/nl/about", "tcm:2-7-64"]) expect(await idOf(name)).toBe("tcm:2-7-64");
    for (const name of ["/about", "tcm:1-7-64"])
      expect(await idOf(name, { publications: ["Dutch"] })).toBe("tcm:2-7-64");
  });
});

test("each block shows its own reads, also those that an earlier one made", async () => {
  const reader = (name) => block(name, (_, context) => void context.item("tcm:1-5"));
  const blocks = await through(
    reader("A"),
    block("B", () => {}),
    reader("C"),
  );
  const story = ['component "Story" (tcm:1-5)'];
  expect(blocks.map(({ reads }) => reads)).toEqual([story, [], story]);
});

test("pushes, changes in place, replacements, removals and files are told apart", async () => {
  const blocks = await through(
    block("Push", (pkg) => void pkg.push("List", "names", ["a"])),
    block("Change", (pkg) => void pkg.value("List", "names").push("b")),
    block("Hide", (pkg) => void pkg.push("List", "names", ["c"])),
    block("Replace", (pkg) => {
      pkg.remove(pkg.get("List"));
      pkg.push("List", "names", ["d"]);
    }),
    block("Remove", (pkg, context) => {
      pkg.remove(pkg.get("List"));
      context.emit("a.txt", "text");
    }),
  );
  expect(blocks.map(changesOf)).toEqual([
    ["pushed List"],
    ["changed List"],
    ["pushed List"],
    ["changed List"],
    ["removed List", "published a.txt"],
  ]);
  const earlier = blocks.slice(1, 4).map(({ items }) => JSON.parse(items.at(-1).before.text));
  expect(earlier).toEqual([["a"], ["a", "b"], ["c"]]);
});

test("a failure is shown in the nested block that had it, with the Package so far", async () => {
  const inner = block("Inner", (pkg, context) => {
    pkg.push("Half", "text", "done");
    context.warn("MINE", "Look.");
    throw new Error("boom");
  });
  const outer = block("Outer", async (_, context) => {
    await context.run([block("Fine", () => {}), inner], new Package());
  });
  const blocks = await through(
    outer,
    block("Never", () => {}),
  );
  expect(blocks).toMatchObject([
    { name: "Outer", depth: 0, failed: true, diagnostics: [] },
    { name: "Fine", depth: 1, failed: false },
    {
      name: "Inner",
      depth: 1,
      failed: true,
      items: [{ name: "Half", text: "done" }],
      diagnostics: [{ code: "MINE" }, { code: "BLOCK_FAILED" }],
    },
  ]);
});

test("a page shows its own faults and not those of other pages", async () => {
  expect((await inspected("/about")).blocks[0].diagnostics).toMatchObject([{ code: "MISSING_ITEM" }]);
  expect((await inspected("/")).diagnostics).toEqual([]);
});

test("any value can be shown", async () => {
  const loop = { big: 1n };
  loop.self = loop;
  const [{ items }] = await through(
    block("Odd", (pkg, context) => {
      pkg.push("Loop", "data", loop);
      pkg.push("Nothing", "data", undefined);
      pkg.push("Map", "data", new Map([["key", 1]]));
      pkg.push("Component", "component", context.item("tcm:1-5"));
    }),
  );
  const parts = ["tcm:1-5 (Story)", "Circular", "undefined", '"key"', "      <headline>Hello</headline>"];
  expect(items.map(({ text }) => text)).toEqual(parts.map((part) => expect.stringContaining(part)));
});

test("a diff points out the words that changed", () => {
  const shown = (text) => ({ properties: {}, text });
  expect(diffOf(shown("same\none two three"), shown("same\none 2 three"))).toEqual([
    { sign: " ", pieces: ["same"] },
    { sign: "-", pieces: ["one ", "two", " three"] },
    { sign: "+", pieces: ["one ", "2", " three"] },
  ]);
});

describeCorpus("on a real export", () => {
  test("every page is found by its URL, and its Output is what a publish writes", async () => {
    const content = join(CORPUS, "example-site");
    const site = await publishSite(content);
    const { pages } = site.json("sites/5/index.json");
    expect(pages.length).toBeGreaterThan(20);
    for (const { url, file } of pages) {
      const { items } = await inspected(url, {}, content);
      expect(items.find(({ name }) => name === "Output").text).toBe(site.text(file));
    }
  });
});
