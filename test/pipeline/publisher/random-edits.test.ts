import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { article, dav, exportOf, folder, group, node, site } from "../../support/exports.ts";
import { folderWith, snapshot, writeFiles } from "../../support/files.ts";
import { link, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const SLOTS = 5;
const slot = fc.integer({ min: 0, max: SLOTS - 1 });
const word = fc.constantFrom("alpha", "beta", "gamma");

/** Each changes the description of a small site with a translation. */
const EDITS = {
  change: (state, { at, text }) => state.components[at] && Object.assign(state.components[at], { text }),
  relink: (state, { at, other }) => state.components[at] && Object.assign(state.components[at], { target: other }),
  addComponent: (state, { at, other, text }) => state.components.splice(at, 1, { text, target: other }),
  deleteComponent: (state, { at }) => state.components.splice(at, 1, undefined),
  addPage: (state, { at, other }) => state.pages.splice(at, 1, { shows: other, directory: 0, template: 0 }),
  deletePage: (state, { at }) => state.pages.splice(at, 1, undefined),
  movePage: (state, { at, other }) => state.pages[at] && Object.assign(state.pages[at], { directory: other % 2 }),
  renameDirectory: (state, { text }) => Object.assign(state, { directory: text }),
  switchTemplate: (state, { at }) =>
    state.pages[at] && Object.assign(state.pages[at], { template: 1 - state.pages[at].template }),
  changePriority: (state, { other }) => Object.assign(state, { priority: (other % 4) * 100 }),
  localize: (state, { at, text }) => state.localized.splice(at, 1, state.localized[at] ? undefined : text),
  relabel: (state, { at, text }) => state.labels.splice(at, 1, state.labels[at] === text ? undefined : text),
};

function filesOf({ components, pages, localized, labels, directory, priority }, isDxa) {
  const inBlocks = (name) => dav("Master", "Blocks", name);
  const fields = (number, text, target) =>
    `<headline>${text}</headline><body><p xmlns="http://www.w3.org/1999/xhtml">[key${number}] <a xlink:href="${inBlocks(`C${target}.xml`)}">see</a></p></body>${link("next", inBlocks(`C${target}.xml`))}`;
  const compound = (name) =>
    `<Type>CompoundTemplate</Type><Content><PublisherScript><CompoundTemplate><TemplateInvocation>${link("Template", inBlocks(name))}</TemplateInvocation></CompoundTemplate></PublisherScript></Content>`;
  const webPage = (number, name, component, template = 0) => {
    const shown =
      link("Component", inBlocks(`${component}.xml`)) + link("ComponentTemplate", inBlocks(`T${template}.tctcmp`));
    const frame = link("PageTemplate", inBlocks(name === "p0" || name === "labels" ? "Plain.tptcmp" : "Framed.tptcmp"));
    return node(
      "Page",
      number,
      name,
      tag("FileName", name) + frame + tag("ComponentPresentations", tag("ComponentPresentation", shown)),
    );
  };
  const pagesIn = (wanted) =>
    pages.flatMap((each, at) =>
      each?.directory === wanted ? [webPage(200 + at, `p${at}`, `C${each.shows}`, each.template)] : [],
    );
  const labelFields = labels
    .map((text, at) => (text ? tag("label", tag("key", `key${at}`) + tag("value", text)) : ""))
    .join("");
  const blocks = [
    node(
      "TemplateBuildingBlock",
      9,
      "Model",
      '<Type>CSharpTemplate</Type><Content><PublisherScript>&lt;%RunTemplate Class="Sdl.Web.Tridion.Templates.R2.Templates.GeneratePageModel"%&gt;</PublisherScript></Content>',
      { extension: "tbbcs" },
    ),
    node("PageTemplate", 10, "Plain", compound("Model.tbbcs")),
    node(
      "PageTemplate",
      11,
      "Framed",
      compound("Model.tbbcs") + (isDxa ? "" : "<Metadata><Metadata><includes>p0</includes></Metadata></Metadata>"),
    ),
    node("ComponentTemplate", 12, "T0", tag("Priority", 200)),
    node("ComponentTemplate", 13, "T1", tag("Priority", priority)),
    article(14, "Labels", labelFields),
    ...components.flatMap((each, at) =>
      each ? [article(100 + at, `C${at}`, fields(at, each.text, each.target))] : [],
    ),
  ];
  const translations = localized.flatMap((text, at) =>
    text && components[at] ? [article(100 + at, `C${at}`, fields(at, text, 0))] : [],
  );
  return exportOf([
    site(
      1,
      "Master",
      {},
      folder(1, "Blocks", ...blocks),
      group(2, "Root", "", webPage(15, "labels", "Labels"), ...pagesIn(0), group(3, "Sub", directory, ...pagesIn(1))),
    ),
    site(2, "Dutch", { url: "/nl", parents: ["Master"] }, folder(null, "Blocks", ...translations)),
  ]);
}

function differences(before, after) {
  const paths = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.fromEntries(
    paths.filter((path) => before[path] !== after[path]).map((path) => [path, after[path] ?? null]),
  );
}

const edit = fc.record({ kind: fc.constantFrom(...Object.keys(EDITS)), at: slot, other: slot, text: word });

test.each([
  ["the default chain", {}, 12],
  ["HTML for staging", { html: true, target: "staging", labels: { fallbackToParent: true } }, 5],
  ["the content's templates", { pipeline: "templates" }, 5],
])("after random edits, %s gives the bytes of a clean publish", async (_name, options, numRuns) => {
  let spared = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 5, maxLength: 5 }),
      async (rounds) => {
        const each = (make) => Array.from({ length: SLOTS }, (_, at) => make(at));
        const state = {
          components: each((at) => ({ text: "start", target: (at + 1) % SLOTS })),
          pages: each((at) => ({ shows: at % 4, directory: at % 2, template: at % 2 })),
          localized: each(() => undefined),
          labels: each((at) => (at % 2 ? "label" : undefined)),
          directory: "sub",
          priority: 200,
        };
        const isDxa = options.pipeline === "templates";
        let files = filesOf(state, isDxa);
        const content = folderWith(files);
        // Files saved a moment ago are never taken on trust, which would leave the quicker paths untested.
        await sleep(25);
        const first = await publishSite(content, options);
        for (const edits of rounds) {
          for (const each of edits) EDITS[each.kind](state, each);
          const next = filesOf(state, isDxa);
          writeFiles(content, differences(files, next));
          files = next;
          await sleep(25);
          const [incremental, clean] = [await first.again(), await publishSite(content, options)];
          expect(clean.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
          expect(snapshot(incremental.out)).toEqual(snapshot(clean.out));
          expect(incremental.diagnostics).toEqual(clean.diagnostics);
          spared += incremental.unchanged;
        }
      },
    ),
    { seed: 2026, numRuns, endOnFailure: true },
  );
  expect(spared).toBeGreaterThan(numRuns * 10);
});
