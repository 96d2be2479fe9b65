import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runCommand } from "../support/command.ts";
import { folderWith, readJson, snapshot, writeFiles } from "../support/files.ts";
import { component, labelComponent, page } from "../support/items.ts";
import { runCli } from "../support/publishing.ts";

const site = {
  "c/index.xml": page({ components: ["a.xml"] }),
  "c/other.xml": page(),
  "c/a.xml": component("<headline>A</headline>"),
};

async function publishIn(files, ...args) {
  const cwd = folderWith(files);
  return { cwd, ...(await runCommand(["publish", ...args], { cwd })) };
}

describe("blockpress publish", () => {
  test("needs no config, and ends with a summary", async () => {
    const { code, stdout, stderr, cwd } = await publishIn(site, "c");
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Published 2 pages to published in [\d.]+ s\.\n$/);
    expect(readJson(cwd, "published/index.json")).toMatchObject({
      format: 1,
      sites: [{ index: "sites/1/index.json", labels: "labels/1.json" }],
    });
  });

  test("prints one JSON object with --json", async () => {
    expect(JSON.parse((await publishIn(site, "c", "--json")).stdout)).toEqual({
      published: 2,
      unchanged: 0,
      removed: 0,
      failed: 0,
      diagnostics: [],
    });
  });

  test("exits with 1 for a failed page, and shows file, line and excerpt", async () => {
    const { code, stderr, cwd } = await publishIn({ ...site, "c/a.xml": component("<headline>A</headlin>") }, "c");
    expect(code).toBe(1);
    expect(stderr).toMatch(/error BAD_XML\n.*\n.*a\.xml:3:\d+ · page \/index.*\n +3 \| .*headlin>.*\n +\| +\^/);
    expect(existsSync(join(cwd, "published/pages/other.json"))).toBe(true);
  });

  test("with --strict exits with 1 for a warning, and writes nothing", async () => {
    const { code, cwd } = await publishIn({ "c/index.xml": site["c/index.xml"] }, "c", "--strict");
    expect([code, existsSync(join(cwd, "published"))]).toEqual([1, false]);
  });

  test.each([
    [[], "No content is named"],
    [["absent"], '"absent" does not exist'],
    [["c", "--outt", "x"], "Unknown argument"],
    [["c", "--target", "test"], "live"],
    [["c", "--workers", "0"], "--workers needs"],
    [["c", "--publication", "Sitte"], 'Did you mean "Site"?'],
    [["c", "--pipeline", "template"], 'Did you mean "templates"?'],
    [["c", "--out", "c/a.xml"], "is a file"],
  ])("exits with 2 and writes nothing for %j", async (args, message) => {
    const { code, stderr, cwd } = await publishIn(site, ...args);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([code, existsSync(join(cwd, "published"))]).toEqual([2, false]);
  });

  test("lists with --dry-run what would change and why", async () => {
    const labelled = (phone) => ({
      "c/labels.xml": page({ components: ["l.xml"] }),
      "c/l.xml": labelComponent({ "client.Phone": phone }),
    });
    const { cwd } = await publishIn(
      {
        ...labelled("1"),
        "c/legal.xml": page({ components: ["a.xml"] }),
        "c/a.xml": component("<body><p>[client.Phone]</p></body>"),
      },
      "c",
    );
    writeFiles(cwd, labelled("2"));
    const { stdout } = await runCommand(["publish", "c", "--dry-run"], { cwd });
    expect(stdout).toContain("/legal: label client.Phone changed\n");
    expect(stdout).toContain("write labels/1.json\n");
  });
});

describe("worker threads", () => {
  async function spawnPublish(files, ...args) {
    const cwd = folderWith(files);
    return { cwd, ...(await runCli(["publish", ...args], { cwd })) };
  }

  const project = (body) => ({
    ...Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`c/p${n}.xml`, page({ components: [`t${n}.xml`] })])),
    ...Object.fromEntries(
      Array.from({ length: 60 }, (_, n) => [
        `c/t${n}.xml`,
        component(`<body><p><a xlink:href="t${(n + 1) % 60}.xml">next</a></p></body>`),
      ]),
    ),
    "blockpress.config.ts": `import { isMainThread } from "node:worker_threads";
      import { defineBlock, defineConfig } from "blockpress";
      const own = defineBlock({ name: "Own", run(pkg, context) { ${body} } });
      export default defineConfig({ content: "c", chains: { default: (chain) => chain.before("Write Page JSON", own) } });`,
  });

  test("run custom blocks, give the same bytes, and leave a record as good as one thread's", async () => {
    const files = project(
      'if (pkg.model.url === "/p7") throw new Error("no"); pkg.model.title += "!"; if (!isMainThread) context.warn("ELSEWHERE", "In a worker.");',
    );
    const [one, three] = [await spawnPublish(files, "--workers", "1"), await spawnPublish(files, "--workers", "3")];
    expect([one.stderr.includes("ELSEWHERE"), three.stderr.includes("ELSEWHERE")]).toEqual([false, true]);
    expect(snapshot(join(three.cwd, "published"))).toEqual(snapshot(join(one.cwd, "published")));
    writeFiles(three.cwd, { "c/t1.xml": component("") });
    expect(JSON.parse((await runCli(["publish", "--json"], { cwd: three.cwd })).stdout)).toMatchObject({
      published: 1,
      unchanged: 58,
      failed: 1,
    });
  });

  test("are not started for a small site", async () => {
    expect((await spawnPublish(project('if (!isMainThread) throw new Error("in a worker");'))).code).toBe(0);
  });

  test("that die fail their pages, not the publish", async () => {
    const { code, stdout } = await spawnPublish(
      project("if (!isMainThread) process.exit(3);"),
      "--workers",
      "2",
      "--json",
    );
    const { published, failed, diagnostics } = JSON.parse(stdout);
    expect([code, published + failed, diagnostics[0].code]).toEqual([1, 60, "WORKER_FAILED"]);
  });
});
