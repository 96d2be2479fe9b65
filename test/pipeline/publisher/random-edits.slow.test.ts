import { join } from "node:path";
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

function firstState() {
  const each = (make) => Array.from({ length: SLOTS }, (_, at) => make(at));
  return {
    components: each((at) => ({ text: "start", target: (at + 1) % SLOTS })),
    pages: each((at) => ({ shows: at % 4, directory: at % 2, template: at % 2 })),
    localized: each(() => undefined),
    labels: each((at) => (at % 2 ? "label" : undefined)),
    directory: "sub",
    priority: 200,
  };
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
        const state = firstState();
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

/** Each makes something fail or recover, or changes the config or its block. */
const UPSETS = {
  damagePage: (state, { at }) => state.damaged.push(`Pages/1-${200 + at}-64.xml`),
  damageComponent: (state, { at }) => state.damaged.push(`Components/1-${100 + at}.xml`),
  damageGroup: (state) => state.damaged.push("StructureGroups/1-3-4.xml"),
  failInBlock: (state, { at }) => Object.assign(state, { failing: `/p${at}` }),
  recover: (state) => Object.assign(state, { damaged: [], failing: "none" }),
  editBlock: (state, { text }) => Object.assign(state, { suffix: text }),
  switchHtml: (state) => Object.assign(state, { html: !state.html }),
  switchLinks: (state) => Object.assign(state, { keepExtension: !state.keepExtension }),
};

function codeOf({ html, keepExtension, suffix, failing }) {
  return {
    "blockpress.config.ts": `import { block } from "./block.ts";
      export default { html: ${html}, links: { keepExtension: ${keepExtension} }, chains: { default: (chain) => chain.after("Build Page Model", block) } };`,
    "block.ts": `import { defineBlock } from "blockpress";
      export const block = defineBlock({ name: "Suffix", run({ model }, { outline }) {
        if (outline.url.endsWith("${failing}")) throw new Error("it is down");
        model.extra = { ...model.extra, suffix: "${suffix}" };
      } });`,
  };
}

test("through failures and edits to the config and a block, no page is lost and the cache changes no byte", async () => {
  const seen = { failed: 0, recovered: 0, spared: 0 };
  const kinds = Object.keys(UPSETS);
  const [order, edits] = [fc.shuffledSubarray(kinds, { minLength: kinds.length }), fc.tuple(...kinds.map(() => edit))];
  await fc.assert(
    fc.asyncProperty(order, edits, async (upsets, changes) => {
      const state = { ...firstState(), damaged: [], failing: "none", suffix: "", html: false, keepExtension: false };
      let files = filesOf(state, false);
      const content = folderWith(files);
      // A process loads a file once, so each version of the code gets its own folder. The cache knows it by its text.
      const configFile = () => join(folderWith(codeOf(state)), "blockpress.config.ts");
      const options = { configFile: configFile() };
      const [cached, forced] = [await publishSite(content, options), await publishSite(content, options)];
      const pageIds = () => cached.json("sites/1/index.json").pages.map(({ id }) => id);
      let hasFailed = false;
      for (const [round, upset] of [...upsets, "recover"].entries()) {
        const change = changes[round % changes.length];
        const [before, code] = [pageIds(), JSON.stringify(codeOf(state))];
        UPSETS[upset](state, { ...change, at: change.other });
        EDITS[change.kind](state, change);
        if (JSON.stringify(codeOf(state)) !== code) options.configFile = configFile();
        const next = filesOf(state, false);
        for (const path of state.damaged) if (next[path]) next[path] = next[path].slice(0, -5);
        writeFiles(content, differences(files, next));
        files = next;
        await sleep(25);

        const result = await cached.again({}, options);
        expect(result.diagnostics).toEqual((await forced.again({}, { ...options, force: true })).diagnostics);
        expect(snapshot(cached.out)).toEqual(snapshot(forced.out));
        expect(pageIds()).toEqual(expect.arrayContaining(before.filter((id) => files[`Pages/${id.slice(4)}.xml`])));
        expect(Object.keys(cached.json("sites/1/links.json").pages)).toEqual(pageIds());
        const isFailing = result.diagnostics.some(({ severity }) => severity === "error");
        if (!isFailing) expect(snapshot(cached.out)).toEqual(snapshot((await publishSite(content, options)).out));
        seen.failed += Number(isFailing);
        seen.recovered += Number(hasFailed && !isFailing);
        seen.spared += result.unchanged;
        hasFailed = isFailing;
      }
    }),
    { seed: 2026, numRuns: 2, endOnFailure: true },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(1);
});
