import { expect, test } from "vitest";
import * as blockpress from "../../index.ts";
import { component, page } from "../support/items.ts";
import { publishSite } from "../support/publishing.ts";

const { defineBlock, extractComponentsFromRegions, resolveLabels, resolveLinks, resolveRichText } = blockpress;
const content = { "home.xml": page({ components: ["a.xml"] }), "a.xml": component("<headline>A</headline>") };
const publishWith = (edit, options) => publishSite(content, { ...options, chains: { default: edit } });

test.each(
  [
    [resolveLinks, "Write Regions JSON"],
    [resolveLabels, "Write Page JSON"],
    [resolveRichText, "Resolve Links"],
    [extractComponentsFromRegions, "Build Page Model"],
    [blockpress.fillLists, "Resolve Links"],
    [blockpress.addPageMeta, "Write Page JSON"],
    [blockpress.xpmMarkup, "Write Page JSON"],
  ].map(([block, other]) => [block.name, other, block]),
)("%s is refused after %s", async (name, other, block) => {
  await expect(publishWith((chain) => chain.remove(name).after(other, block))).rejects.toMatchObject({
    diagnostic: { code: "CHAIN_ORDER", message: expect.stringContaining(name) },
  });
});

test("a block may be left out", async () => {
  expect(await publishWith((chain) => chain.remove("Resolve Links"))).toMatchObject({ published: 1, codes: [] });
});

test("a user's block states its place as ours do", async () => {
  const own = defineBlock({ name: "Own", runsAfter: ["Resolve Links", "Not There"], run() {} });
  await expect(publishWith((chain) => chain.before("Resolve Links", own))).rejects.toThrow(
    '"Own" needs the work of "Resolve Links", which comes later',
  );
  expect(await publishWith((chain) => chain.after("Resolve Links", own))).toMatchObject({ published: 1 });
});

test.each([{}, { html: true, modules: ["core"], baseUrl: "https://example.com/" }])(
  "every block of the default chain for %o is exported",
  async (options) => {
    const exported = Object.values(blockpress).flatMap((value) => value.blocks ?? value);
    let blocks;
    await publishWith((chain) => {
      ({ blocks } = chain);
      return chain;
    }, options);
    expect(blocks.length).toBeGreaterThan(15);
    expect(blocks.filter((block) => !exported.includes(block)).map(({ name }) => name)).toEqual([]);
  },
);
