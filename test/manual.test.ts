import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { exportOf, group, site, webPage, zipOf } from "./support/exports.ts";
import { folderWith, listFiles, ROOT, readJson } from "./support/files.ts";
import { examplesOf } from "./support/manual.ts";
import { runCli } from "./support/publishing.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const under = (folder) => listFiles(join(ROOT, folder)).map((path) => `${folder}/${path}`);
const pages = ["README.md", "CONTRIBUTING.md", ...under("docs").filter((path) => path.endsWith(".md"))];

describe("the manual", () => {
  test("lists exactly the diagnostic codes that the source has", () => {
    const source = [
      "cli.ts",
      "publish.ts",
      ...["blocks", "cli", "config", "packages-store", "pipeline", "support", "testing", "workers"].flatMap(under),
    ]
      .map(read)
      .join("\n");
    const used = source
      .match(/(?<=")[A-Z]{2,}(_[A-Z]+)+(?=")|(?<=BlockpressError\(\s*")[A-Z]+(?=")/g)
      .filter((code) => !/^ERR_|^(PAGE_PATH|TEMPLATE_URI)$/.test(code));
    const listed = read("docs/diagnostics.md").match(/(?<=^\| `)\w+(?=` +\| .+ \| .+ \|$)/gm);
    expect(listed.sort()).toEqual([...new Set(used)].sort());
  });

  test("has no link to a missing page or heading", () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .trim()
        .replaceAll(" ", "-");
    const broken = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isSound =
          existsSync(join(ROOT, target)) &&
          (!anchor ||
            read(target)
              .match(/(?<=^#+ ).*/gm)
              .map(anchorOf)
              .includes(anchor));
        return isSound ? [] : [`${page}: ${link}`];
      }),
    );
    expect(broken).toEqual([]);
  });

  test("is reachable from the README", () => {
    expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  });
});

describe("the examples", () => {
  test("of loose items publish, and the README's block changes them", async () => {
    const cwd = folderWith({ ...examplesOf("content.md", "Loose items"), ...examplesOf("../README.md") });
    expect(await runCli(["publish", "content", "--strict"], { cwd })).toMatchObject({ code: 0 });
    expect(readJson(cwd, "published/pages/about/team.json")).toMatchObject({
      meta: { entities: "1" },
      regions: [
        { entities: [{ fields: { body: { html: "<p>Three people\u00a0and a <em>very</em> old dog.</p>" } } }] },
      ],
    });
  });

  test("of a config and a program run", () => {
    const cwd = folderWith({ ...examplesOf("content.md", "Loose items"), ...examplesOf("configuration.md") });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/blockpress"), "junction");
    expect(spawnSync(process.execPath, ["publish.mjs"], { cwd, encoding: "utf8" }).stdout).toBe(
      "1 published, 0 failed, 0 diagnostics\n",
    );
    expect(readJson(cwd, "public/pages/about/team.json").regions[0].entities[0].url).toBe("/about/team.html");
  });

  test("of the guide make a website from a zip", async () => {
    const zip = await zipOf(exportOf([site(1, "Shop", {}, group(2, "Root", "", webPage(3, "Home", "index")))]));
    const cwd = folderWith({ ...examplesOf("guide.md"), "export.zip": zip });
    expect(await runCli(["publish"], { cwd })).toMatchObject({ code: 0 });
    expect(readFileSync(join(cwd, "published/sitemap.xml"), "utf8")).toContain("<loc>https://www.example.com/");
  });
});
