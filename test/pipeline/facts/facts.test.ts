import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { defineBlock, defineFact, defineSiteBlock, xml } from "../../../index.ts";
import { folderWith } from "../../support/files.ts";
import { component, page } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const pages = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}.xml`, page()]));

/** Only a config with a file is published incrementally, so the block reaches the chain through one. */
function appending(block) {
  vi.stubGlobal("blockUnderTest", block);
  const config = "export default { chains: { default: (chain) => chain.append(blockUnderTest) } };";
  return { configFile: join(folderWith({ "config.mjs": config }), "config.mjs") };
}

const emitting = (textOf) =>
  defineBlock({
    name: "Emit",
    run: (_pkg, context) => context.emit(`own${context.outline.url}.txt`, String(textOf(context))),
  });

const note = (text, title = "Note") => ({ "note.xml": component(`<text>${text}</text>`, { id: "tcm:1-7", title }) });
const noteText = (site) => xml.childText(xml.contentOf(site.item("tcm:1-7")), "text");

describe("a user's fact", () => {
  test("is worked out once for all pages, and redoes them only if its value changes", async () => {
    let computed = 0;
    const fact = defineFact("note", (site) => {
      computed++;
      return noteText(site);
    });
    const first = await publishSite({ ...pages(3), ...note("One") }, appending(emitting((site) => site.get(fact))));
    expect([computed, first.text("own/p2.txt")]).toEqual([1, "One"]);
    expect(await first.again(note("One", "Another title"))).toMatchObject({ published: 0 });
    expect(await first.again(note("Two"))).toMatchObject({ published: 3 });
    expect(first.text("own/p2.txt")).toBe("Two");
  });

  test("may hold any value if it is transient, and then redoes its readers if anything that it read changes", async () => {
    const fact = defineFact("pattern", (site) => new RegExp(noteText(site)), { transient: true });
    const matches = emitting((context) => context.get(fact).test(context.outline.url));
    const first = await publishSite({ ...pages(2), ...note("p1") }, appending(matches));
    expect([first.text("own/p0.txt"), first.text("own/p1.txt")]).toEqual(["false", "true"]);
    expect(await first.again()).toMatchObject({ published: 0 });
    expect(await first.again(note("p1", "Another title"))).toMatchObject({ published: 2 });
  });

  test("may have the name of a built-in fact", async () => {
    const fact = defineFact("locale", () => "mine");
    const site = await publishSite(pages(1), appending(emitting((context) => [context.get(fact), context.locale])));
    expect(site.text("own/p0.txt")).toBe("mine,");
  });

  test("is refused if another has its name", async () => {
    const [one, other] = [defineFact("twin", () => 1), defineFact("twin", () => 2)];
    const site = await publishSite(pages(1), appending(emitting((context) => context.get(one) + context.get(other))));
    expect(site).toMatchObject({ failed: 1, codes: ["BAD_FACT"] });
  });
});

describe("a whole-site fact", () => {
  // The first page needs the fact, and hides whatever stops it, as a careless block would.
  const publishCounting = async (count) => {
    const finished = [];
    const fact = defineFact("page count", (site) => site.pages().length, { wholeSite: true });
    const block = emitting((context) => {
      let text = "";
      try {
        if (context.outline.url === "/p0") text = context.get(fact);
      } catch {
        return "half done";
      }
      finished.push(context.outline.url);
      return text;
    });
    const site = await publishSite({ ...pages(count), "p0.xml": page({ id: "tcm:1-1-64" }) }, appending(block));
    expect(site).toMatchObject({ published: count, codes: [] });
    expect(site.text("own/p0.txt")).toBe(String(count));
    return { site, finished };
  };

  test("holds no page back in a small site, and redoes only its readers", async () => {
    const { site, finished } = await publishCounting(3);
    expect(finished[0]).toBe("/p0");
    expect(await site.again({ "new.xml": page() })).toMatchObject({ published: 2 });
    expect(site.text("own/p0.txt")).toBe("4");
  });

  test("defers its readers until the other pages of a large site are done", async () => {
    const { finished } = await publishCounting(500);
    expect(finished.indexOf("/p0")).toBe(499);
  });
});

describe("variants", () => {
  const words = defineFact("words", (site) => noteText(site).split(" "));
  const emitWords = (context) => {
    if (context.variant) return context.emit(`words/${context.variant}.txt`, context.variant);
    for (const word of context.get(words)) context.addVariant(word);
  };

  test.each([
    ["a page block", defineBlock({ name: "Words", run: (_pkg, context) => emitWords(context) })],
    ["a site block", defineSiteBlock({ name: "Words", run: emitWords })],
  ])("of %s come and go with their names", async (_kind, block) => {
    const site = await publishSite({ ...pages(1), ...note("red green") }, appending(block));
    const present = () => ["red", "green", "blue"].filter((word) => site.has(`words/${word}.txt`));
    expect([site.codes, present()]).toEqual([[], ["red", "green"]]);
    await site.again(note("green blue"));
    expect(present()).toEqual(["green", "blue"]);
  });

  test("leave the page's own files as the first run wrote them", async () => {
    const retitle = defineBlock({
      name: "Retitle",
      run({ model }, context) {
        context.addVariant("other");
        if (context.variant) model.title = "A variant";
      },
    });
    const site = await publishSite(pages(1), { chains: { default: (all) => all.before("Write Page JSON", retitle) } });
    expect([site.codes, site.page("/p0").title]).toEqual([[], "p0"]);
  });
});
