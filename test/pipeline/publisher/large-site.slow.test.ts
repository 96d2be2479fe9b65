import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { article, dav, exportOf, folder, group, site, webPage } from "../../support/exports.ts";
import { folderWith, listFiles, snapshot, writeFiles } from "../../support/files.ts";
import { page } from "../../support/items.ts";
import { publishSite, runCli } from "../../support/publishing.ts";

test("an export so large that another thread surveys it still misses no change", async () => {
  const spare = Array.from({ length: 5000 }, (_, n) => article(1000 + n, `Spare ${n}`, "<headline>Spare</headline>"));
  const exportWith = (headline, ...more) => {
    const blocks = folder(1, "Blocks", article(10, "Text", `<headline>${headline}</headline>`), ...spare);
    const pages = [webPage(20, "Home", "index", [dav("Site", "Blocks", "Text.xml")]), webPage(21, "Other", "other")];
    return exportOf([site(1, "Site", {}, blocks, group(2, "Root", "", ...pages, ...more))]);
  };
  const [content, out] = [folderWith(exportWith("Old")), folderWith()];
  const publish = async (files, ...paths) => {
    writeFiles(content, Object.fromEntries(paths.map((path) => [path, files[path]])));
    // Files saved a moment ago are never taken on trust, which would hide the shortcut that is under test.
    await sleep(50);
    return JSON.parse((await runCli(["publish", content, "--out", out, "--json"])).stdout).published;
  };

  expect([await publish(), await publish()]).toEqual([2, 0]);
  expect(await publish(exportWith("New"), "Components/1-10.xml")).toBe(1);
  writeFiles(out, { "pages/other.json": "{}" });
  expect(await publish(exportWith("Newer"), "Components/1-10.xml")).toBe(2);
  expect(await publish(exportWith("Newer", webPage(22, "Third", "third")), "index.xml", "Pages/1-22-64.xml")).toBe(1);
  expect(snapshot(out)).toEqual(snapshot((await publishSite(content)).out));
});

test("many variants run in threads, and leave the first run's files alone", async () => {
  const cwd = folderWith({
    "content/index.xml": page(),
    "blockpress.config.mjs": `import { isMainThread } from "node:worker_threads";
      import { defineBlock } from "blockpress";
      const many = defineBlock({ name: "Many", run(_pkg, context) {
        for (let n = 0; n < 600; n++) context.addVariant(String(n));
        if (!isMainThread && context.variant) context.warnOnce("IN_THREAD", "A variant ran in a thread.");
        context.emit("words/first.txt", context.variant ?? "first");
        if (context.variant) context.emit("words/shared.txt", "the same from every thread");
        if (context.variant) context.emit("words/" + context.variant + ".txt", context.variant);
      } });
      export default { content: "content", chains: { default: (chain) => chain.append(many) } };`,
  });
  const publish = async (workers) =>
    JSON.parse((await runCli(["publish", "--json", "--workers", workers, "--out", workers], { cwd })).stdout);
  expect((await publish("1")).diagnostics).toEqual([]);
  expect((await publish("2")).diagnostics.map(({ code }) => code)).toEqual(["IN_THREAD"]);
  expect(listFiles(join(cwd, "2/words"))).toHaveLength(602);
  expect(snapshot(join(cwd, "2"))).toEqual(snapshot(join(cwd, "1")));
});
