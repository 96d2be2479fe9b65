import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { defineBlock, defineSiteBlock } from "../../../index.ts";
import { runCommand } from "../../support/command.ts";
import { folderWith, ROOT } from "../../support/files.ts";
import { publishSite } from "../../support/publishing.ts";
import { article, CONTENT } from "./search-content.ts";

const SAMPLE = join(ROOT, "samples/content");

/** The files of a store's search indexes, by path. */
function indexFiles(out) {
  const paths = readdirSync(out, { recursive: true }).filter((path) => /pagefind[/\\].*\./.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(out, path)).toString("base64")]));
}

/** The indexed text of each page, by URL. */
function indexed({ out }) {
  const fragments = Object.entries(indexFiles(out))
    .filter(([path]) => path.endsWith(".pf_fragment"))
    .map(([, data]) => JSON.parse(String(gunzipSync(Buffer.from(data, "base64"))).replace(/^\w+/, "")));
  return Object.fromEntries(fragments.map(({ url, content }) => [url, content]));
}

const withBlocks = (...blocks) => ({ chains: { default: (chain) => chain.append(...blocks) } });

describe("the search index", () => {
  test("has the main content of the pages that visitors should find, and follows edits and removals", async () => {
    const site = await publishSite(CONTENT, { search: true });
    expect(site.codes).toEqual([]);
    expect(Object.keys(indexed(site)).sort()).toEqual(["/boats.html", "/index.html"]);
    expect(indexed(site)["/index.html"]).toContain("Welcome aboard");
    expect(indexed(site)["/index.html"]).not.toMatch(/Skip to content|boats|Show more/);

    await site.again(article("index", "Welcome ashore"));
    expect(indexed(site)["/index.html"]).toContain("Welcome ashore");
    await site.again({ "boats.xml": null });
    expect(Object.keys(indexed(site))).toEqual(["/index.html"]);
  });

  test("is made again only when a page in it changes, and from the same site it is the same", async () => {
    const site = await publishSite(CONTENT, { search: true, profile: true });
    const hasIndexed = ({ profile }) => JSON.stringify(profile).includes("Write Search Index");
    expect(hasIndexed(site)).toBe(true);
    expect(hasIndexed(await site.again())).toBe(false);
    expect(hasIndexed(await site.again(article("404", "Lost in the fog")))).toBe(false);
    expect(hasIndexed(await site.again(article("index", "Welcome ashore")))).toBe(true);
    const fresh = await publishSite(site.content, { search: true });
    expect(indexFiles(fresh.out)).toEqual(indexFiles(site.out));
  });

  test("keeps a page that fails as it was last published", async () => {
    const site = await publishSite(CONTENT, { search: true });
    await site.again({ "text/boats.xml": "<broken", ...article("index", "Welcome ashore") });
    expect(Object.keys(indexed(site))).toContain("/boats.html");
    await site.again({ ...article("boats", "Paddling") });
    expect(indexed(site)["/boats.html"]).toContain("Paddling");
  });

  test("is in each site's own language", async () => {
    const site = await publishSite(SAMPLE, { search: true });
    const languages = site.json("index.json").sites.map(({ id }) => {
      const folder = `sites/${/\d+-(\d+)/.exec(id)[1]}`;
      const [[language, { wasm }]] = Object.entries(site.json(`${folder}/pagefind/pagefind-entry.json`).languages);
      expect(wasm).toBe(language);
      return language.slice(0, 2);
    });
    expect(languages.sort()).toEqual(["en", "nl"]);
  });

  test("is listed by a dry run as a real run writes it", async () => {
    const dry = await publishSite(CONTENT, { search: true, dryRun: true });
    expect(dry.files.written).toEqual((await dry.again({}, { dryRun: false })).files.written);
  });

  test("leaves no trace unless it is asked for", async () => {
    const site = await publishSite(CONTENT, { html: true });
    expect(indexFiles(site.out)).toEqual({});
    expect(site.text("index.html") + site.text("sites/1/style.css")).not.toMatch(/search|pagefind/i);
  });

  test("says what to do where Pagefind has no program for the system", async () => {
    const args = ["publish", folderWith(CONTENT), "--search"];
    const { code, stderr } = await runCommand(args, { env: { npm_config_arch: "abacus" } });
    expect(code).toBe(1);
    expect(stderr).toMatch(/PAGEFIND_MISSING[\s\S]*--no-search/);
  });
});

describe("a site block", () => {
  test("reads a page's own files and no other's", async () => {
    const reader = defineSiteBlock({
      name: "Reader",
      async run(context) {
        const home = context.pageAt("index");
        context.emit("copy.txt", await context.readPageFile(home, "/index.html"));
        context.emit("other.txt", String(await context.readPageFile(home, "boats.html")));
      },
    });
    const site = await publishSite(CONTENT, { html: true, ...withBlocks(reader) });
    expect(site.text("copy.txt")).toBe(site.text("index.html"));
    expect(site.text("other.txt")).toBe("undefined");
  });

  test("alone may read them", async () => {
    const run = (_pkg, context) => context.readPageFile(context.outline, "index.html");
    const site = await publishSite(article("index", "Hello"), withBlocks(defineBlock({ name: "Early", run })));
    expect(site.codes).toContain("BAD_BLOCK");
  });

  test("may outlast the timeout in steps, but no step may", async () => {
    const inSteps = (steps) =>
      defineSiteBlock({
        name: "Long",
        async run(context) {
          for (const step of steps) await context.timedAlone(step());
        },
      });
    const codesOf = async (steps) =>
      (await publishSite(article("index", "Hello"), { timeout: 500, ...withBlocks(inSteps(steps)) })).codes;
    expect(await codesOf(Array(14).fill(() => sleep(50)))).toEqual([]);
    expect(await codesOf([() => new Promise(() => {})])).toEqual(["BLOCK_TIMEOUT"]);
  });
});
