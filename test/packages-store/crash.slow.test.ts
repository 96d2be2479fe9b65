import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pathsIn } from "../../packages-store/file-manifest.ts";
import { folderWith, ROOT, readJson, snapshot } from "../support/files.ts";
import { component, link, page } from "../support/items.ts";
import { publishSite, runCli } from "../support/publishing.ts";

const version = (text, only) => ({
  "index.xml": page({ components: ["text.xml"] }),
  [`${only}/page.xml`]: page({ components: ["../text.xml"] }),
  "text.xml": component(`<headline>${text}</headline>${link("photo", `${only}.png`)}`),
  [`${only}.png`]: text,
});

const visible = (folder) => Object.entries(snapshot(folder)).filter(([path]) => !path.startsWith(".blockpress/"));

describe.each([
  ["SIGKILL", 1],
  ["SIGINT", 7],
  ["ENOSPC", 3],
])("a publish that is stopped by %s", (kind, stride) => {
  test("leaves whole files and a true index at every point, and the next run ends equal to a clean one", {
    timeout: 600_000,
  }, async () => {
    const [before, after, other] = await Promise.all(
      [version("one", "old"), version("two", "new"), version("three", "third")].map((files) => publishSite(files)),
    );
    const whole = new Set([before, after].flatMap(({ out }) => visible(out).map(String)));
    let point = 1;
    for (; ; point += stride) {
      const out = folderWith();
      cpSync(before.out, out, { recursive: true });
      const options = {
        nodeArgs: ["--require", join(ROOT, "test/support/mishap.cjs")],
        env: { MISHAP: `${kind} ${point}` },
      };
      const { stderr } = await runCli(["publish", after.content, "--out", out], options);
      if (!stderr.includes("mishap")) break;

      if (kind === "ENOSPC") expect(stderr).toMatch(/STORE_WRITE|CACHE_NOT_SAVED/);
      expect(visible(out).filter((file) => !whole.has(String(file)))).toEqual([]);
      const named = readJson(out, "index.json").sites.flatMap(({ index, labels }) => [
        labels,
        ...pathsIn(readJson(out, index)),
      ]);
      expect(named.filter((path) => !existsSync(join(out, path)))).toEqual([]);
      // With other content, what the stopped run had already put in place must be cleared away too.
      const next = point % 2 ? after : other;
      await publishSite(next.content, { out });
      expect(snapshot(out)).toEqual(snapshot(next.out));
    }
    expect(point).toBeGreaterThan(15);
  });
});
