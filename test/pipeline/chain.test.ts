import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { defineBlock, defineChain, defineFact, defineSiteBlock, Package } from "../../index.ts";
import { component, page, pageTemplate } from "../support/items.ts";
import { publishSite } from "../support/publishing.ts";

const pages = (count) => Object.fromEntries(Array.from({ length: count }, (_, number) => [`p${number}.xml`, page()]));
const appending = (...steps) => ({ chains: { default: (chain) => chain.append(...steps) } });

describe("the Package", () => {
  test("hides older items of a name until the newer is removed", () => {
    const pkg = new Package();
    pkg.push("Output", "text", "old");
    const newer = pkg.push("Output", "text", "new");
    expect(pkg.value("Output", "text")).toBe("new");
    pkg.remove(newer);
    expect(pkg.value("Output", "text")).toBe("old");
    expect(pkg.get("output")).toBeUndefined();
  });

  test("gets one item per region at any depth, beside the page's own presentations", async () => {
    const seen = {};
    const look = defineBlock({
      name: "Look",
      run(pkg) {
        seen.names = pkg.value("PageRegions", "names");
        seen.counts = ["Components", ...seen.names].map((name) => pkg.value(name, "presentations").length);
      },
    });
    const regions = [
      {
        name: "Body",
        components: ["a.xml", "a.xml"],
        regions: [{ name: "Aside", components: ["a.xml"], regions: [{ name: "Top" }] }],
      },
    ];
    await publishSite(
      { "index.xml": page({ components: ["a.xml"], regions }), "a.xml": component("") },
      appending(look),
    );
    expect(seen).toEqual({ names: ["Body", "Body\\Aside", "Body\\Aside\\Top"], counts: [1, 2, 1, 0] });
  });

  test("is not confused by regions that are called like its own items", async () => {
    const regions = ["Page", "Components", "Model", "PageRegions"].map((name) => ({ name, components: ["a.xml"] }));
    const site = await publishSite({
      "index.xml": page({ components: ["a.xml", "a.xml"], regions }),
      "a.xml": component(""),
    });
    expect(site.page("/index").regions.map(({ entities }) => entities.length)).toEqual([2, 1, 1, 1, 1]);
  });
});

describe("a chain", () => {
  const suffix = defineBlock({
    name: "Suffix",
    reads: ["Model"],
    parameters: { text: { type: "string", default: "!" } },
    run(pkg, _context, { text }) {
      pkg.model.title += text;
    },
  });

  test("runs custom blocks in order, nested and with parameters", async () => {
    const nested = defineChain("Extras", [suffix.with({ text: "?" }), suffix]);
    const site = await publishSite(pages(1), {
      chains: { default: (chain) => chain.before("Write Page JSON", nested) },
    });
    expect(site.page("/p0").title).toBe("p0?!");
  });

  test("is refused in the wrong order", async () => {
    const chains = { default: (chain) => chain.before("Build Page Model", suffix) };
    await expect(publishSite(pages(1), { chains })).rejects.toThrow('Move it after "Build Page Model"');
  });

  test.each([
    [{ reads: "Model" }, '"reads" must be a list of names'],
    [{ cacheKey: "v1" }, '"cacheKey" must be a function'],
    [{ parameters: { size: { type: "int" } } }, '"parameters" must be an object'],
    [{ write: [] }, 'Did you mean "writes"?'],
  ])("takes no block defined with %o", (mistake, message) => {
    expect(() => defineBlock({ name: "Own", run() {}, ...mistake })).toThrow(message);
  });

  test.each([
    [{ chains: { defualt: [] } }, 'Did you mean "default"?'],
    [{ pageTemplates: { Prnt: "default" } }, 'Did you mean "Print"?'],
    [{ richText: { plugins: ["rehype-slug"] } }, "not its name"],
  ])("is refused for the slip %o", async (options, message) => {
    await expect(publishSite({ ...pages(1), "t.xml": pageTemplate({ title: "Print" }) }, options)).rejects.toThrow(
      message,
    );
  });

  test("runs site blocks once per publication", async () => {
    const count = defineSiteBlock({
      name: "Count",
      run: (context) => context.emit("count.txt", String(context.pages().length)),
    });
    expect((await publishSite(pages(3), appending(count))).text("count.txt")).toBe("3");
  });

  test("overlaps waiting pages, up to the concurrency", async () => {
    let [running, most] = [0, 0];
    const wait = defineBlock({
      name: "Wait",
      async run() {
        most = Math.max(most, ++running);
        await sleep(1);
        running--;
      },
    });
    await publishSite(pages(20), { ...appending(wait), concurrency: 5 });
    expect(most).toBe(5);
  });

  const endless = defineFact("endless", (site) => site.get(endless));
  test.each([
    ["throws", () => JSON.parse("{"), "BLOCK_FAILED"],
    ["rejects with no Error", () => Promise.reject("plain"), "BLOCK_FAILED"],
    ["never settles", () => new Promise(() => {}), "BLOCK_TIMEOUT"],
    [
      "loops for ever",
      () => {
        for (;;);
      },
      "BLOCK_TIMEOUT",
    ],
    ["reads a fact that needs itself", (context) => context.get(endless), "FACT_CYCLE"],
    ["warns with no code", (context) => context.warn("Only a message."), "BAD_BLOCK"],
    ["writes outside the store", (context) => context.emit("../x", ""), "UNSAFE_PATH"],
  ])("fails only the page on which a block %s", async (_name, misbehave, code) => {
    const block = defineBlock({
      name: "Moody",
      run: (_pkg, context) => (context.outline.url === "/p1" ? misbehave(context) : undefined),
    });
    const site = await publishSite(pages(3), { ...appending(block), timeout: 1500 });
    expect(site).toMatchObject({ published: 2, failed: 1, diagnostics: [{ code, page: "/p1", block: "Moody" }] });
    expect(site.has("pages/p1.json")).toBe(false);
  });
});
