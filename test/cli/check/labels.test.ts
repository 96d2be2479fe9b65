import { expect, test } from "vitest";
import { check } from "../../../cli/check/check.ts";
import { openProject } from "../../../config/project.ts";
import { defineBlock } from "../../../index.ts";
import { folderWith } from "../../support/files.ts";
import { component, labelComponent, page, publication } from "../../support/items.ts";

const ENGLISH = { "shop.Basket": "Basket", "shop.Ok": "OK", "shop.Gap": " | ", ReadMore: "Read more", Web: "Web" };

async function checked({ text = "", dutch = undefined, culture = "nl-NL", more = {} }, options = {}) {
  const content = folderWith({
    "en/_publication.xml": publication({
      id: "tcm:0-1-1",
      title: "English",
      url: "/",
      metadata: "<culture>en-GB</culture>",
    }),
    "en/system/labels.xml": page({ components: ["../labels.xml"] }),
    "en/labels.xml": labelComponent(ENGLISH),
    "en/index.xml": page({ components: ["story.xml"] }),
    "en/story.xml": component(`<body><p>Intro</p>\n<p>${text}</p></body>`),
    "nl/_publication.xml": publication({
      title: "Dutch",
      url: "/nl",
      parents: ["tcm:0-1-1"],
      metadata: `<culture>${culture}</culture>`,
    }),
    ...(dutch && { "nl/labels.xml": labelComponent(dutch) }),
    ...more,
  });
  const report = await check(await openProject({ configFile: undefined, options: { content, ...options } }));
  const messages = (code) => report.diagnostics.filter((each) => each.code === code).map(({ message }) => message);
  return { ...report, messages };
}

test("a label is used if rich text or a block asks for it", async () => {
  const asker = defineBlock({ name: "Ask", run: (_, context) => void context.getLabel("shop.Ok") });
  const { labels, diagnostics } = await checked(
    { text: "[ReadMore]" },
    { chains: { default: (chain) => chain.append(asker) } },
  );
  expect(labels[0]).toMatchObject({ publication: "English", count: 5, unused: ["Web", "shop.Basket", "shop.Gap"] });
  expect(diagnostics).toEqual([]);
});

test("a mistyped key is missing, with its place; prose is not", async () => {
  const text = "[shop.Checkout] [ReadMoer] [readmore] [RedMore] [Web8] [sic] [1] [example.com] [see page 2] [shop.Ok]";
  const { diagnostics } = await checked({ text }, { publications: ["English"] });
  expect(diagnostics.map(({ message }) => /label "(.*?)"/.exec(message)[1])).toEqual([
    "ReadMoer",
    "RedMore",
    "readmore",
    "shop.Checkout",
  ]);
  expect(diagnostics[0]).toMatchObject({
    code: "UNKNOWN_LABEL",
    message: expect.stringContaining('Did you mean "ReadMore"?'),
    file: expect.stringContaining("story.xml"),
    line: 4,
    page: "/index",
  });
});

test("with a prefix, a short form that resolves is not missing, and neither is prose", async () => {
  const options = { publications: ["English"], labels: { prefixes: ["other", "shop."] } };
  const { messages, labels } = await checked({ text: "[Basket] [Baskets] [Web8]" }, options);
  expect(messages("UNKNOWN_LABEL")).toEqual([expect.stringContaining('"Baskets"')]);
  expect(labels[0].unused).not.toContain("shop.Basket");
});

test("a translation that lacks a key warns; one that repeats the parent's text is listed", async () => {
  const site = {
    text: "[ReadMore]",
    dutch: { "shop.Basket": "Mandje", "shop.Ok": "OK", "shop.Gap": " | ", Web: "Net" },
  };
  const { messages, labels } = await checked(site);
  expect(messages("UNTRANSLATED_LABEL")).toEqual([expect.stringContaining('"Dutch" lacks the label "ReadMore"')]);
  expect(messages("UNKNOWN_LABEL")).toEqual([expect.stringContaining('"Dutch" has no label "ReadMore"')]);
  expect(labels.map(({ untranslated }) => untranslated)).toEqual([[], ["shop.Ok"]]);

  const withFallback = await checked(site, { labels: { fallbackToParent: true } });
  expect(withFallback.diagnostics).toMatchObject([{ code: "UNTRANSLATED_LABEL" }]);
});

test("inherited labels are untranslated only in another language", async () => {
  expect((await checked({})).labels[1].untranslated).toHaveLength(4);
  expect((await checked({ culture: "en-US" })).labels[1].untranslated).toEqual([]);
});

test("duplicate labels warn, and damaged ones do not stop the check", async () => {
  const twice = labelComponent({ a: "1", b: "2" }).replace(">b<", ">a<");
  expect((await checked({ more: { "nl/labels.xml": twice } })).messages("DUPLICATE_LABEL")).toHaveLength(1);
  const { failed, labels } = await checked({ more: { "nl/labels.xml": twice.slice(0, -30) } });
  expect(failed).toBeGreaterThan(0);
  expect(labels).toMatchObject([{ publication: "English" }]);
});
