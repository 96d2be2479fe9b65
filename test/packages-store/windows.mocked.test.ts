// What Windows and macOS do to a store, played on a disk that is made to behave like theirs.
// scripts/try-windows.mjs runs the real node.exe.
import { existsSync, linkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { portabilityWarnings } from "../../packages-store/portability.ts";
import { Store } from "../../packages-store/store.ts";
import { hashOf } from "../../support/hash.ts";
import { folderWith, snapshot, writeFiles } from "../support/files.ts";

const disk = vi.hoisted(() => ({
  /** The folder below which letter case is ignored. */
  root: undefined,
  ignoresCaseRenames: false,
  /** How many more times each call, such as "rmSync a.txt", fails. */
  busy: {},
}));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const { basename, dirname, join } = await import("node:path");
  const found = (path) => {
    if (!disk.root || !path.startsWith(disk.root) || path === disk.root) return path;
    const folder = found(dirname(path));
    const names = fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
    return join(folder, names.find((name) => name.toUpperCase() === basename(path).toUpperCase()) ?? basename(path));
  };
  const failIfBusy = (call, path) => {
    if (disk.busy[`${call} ${basename(path)}`]-- > 0) throw Object.assign(new Error("busy"), { code: "EBUSY" });
  };
  const calls = ["exists", "lstat", "mkdir", "readdir", "readFile", "rm", "rmdir", "writeFile"].map((name) => [
    `${name}Sync`,
    (path, ...rest) => {
      failIfBusy(`${name}Sync`, path);
      return fs[`${name}Sync`](found(path), ...rest);
    },
  ]);
  const renameSync = (from, to) => {
    failIfBusy("renameSync", to);
    const isRespelling = found(from) === found(to) && !disk.ignoresCaseRenames;
    fs.renameSync(found(from), isRespelling ? join(dirname(found(to)), basename(to)) : found(to));
  };
  return { ...fs, ...Object.fromEntries(calls), renameSync };
});

afterEach(() => {
  Object.assign(disk, { root: undefined, ignoresCaseRenames: false, busy: {} });
  vi.restoreAllMocks();
});

/** Makes a store hold some texts, by path. */
async function commit(out, texts) {
  const store = await Store.open(out, false);
  try {
    const files = Object.entries(texts).map(([path, text]) => ({ path, hash: hashOf(text) }));
    for (const file of files) store.stage(file, texts[file.path]);
    expect(files.flatMap((file) => store.foreignFileAt(file) ?? [])).toEqual([]);
    const hashes = Object.fromEntries(files.map(({ path, hash }) => [path, hash]));
    const index = { id: "tcm:0-1-1", pages: [], binaries: [], files: { Block: hashes } };
    store.commit({ sites: new Map([[1, index]]), files, dropped: [] });
  } finally {
    store.close();
  }
}

async function storeWith(texts) {
  const out = folderWith();
  await commit(out, texts);
  return out;
}

const expectToHold = async (out, texts) => expect(snapshot(out)).toEqual(snapshot(await storeWith(texts)));

describe.each([
  ["tells letter case apart", false, false],
  ["ignores letter case", true, false],
  ["ignores letter case, and renames that change nothing else", true, true],
])("on a disk that %s", (_name, ignoresCase, ignoresCaseRenames) => {
  function newStore() {
    const out = folderWith();
    Object.assign(disk, { root: ignoresCase ? out : undefined, ignoresCaseRenames });
    return out;
  }

  test.each([
    ["a file with the same bytes", { "a/b.txt": "1" }, { "a/B.txt": "1" }],
    ["a file with new bytes", { "a/b.txt": "1" }, { "a/B.txt": "2" }],
    ["nested folders", { "a/b/c": "1", "a/b/d": "1", "a/e": "1" }, { "A/B/c": "1", "A/B/D": "2" }],
    ["a folder with all new files", { "a/b": "1" }, { "A/c": "1" }],
    ["a file that becomes a folder", { a: "1" }, { "A/b": "1" }],
    ["a folder that becomes a file", { "a/b": "1" }, { A: "1" }],
    ["a name whose lower case has two forms", { "οδοσ/a": "1" }, { "ΟΔΟΣ/a": "1" }],
  ])("%s can change its case, and back", async (_what, before, after) => {
    const out = newStore();
    for (const texts of [before, after, before]) {
      await commit(out, texts);
      await expectToHold(out, texts);
    }
  });

  test("a file that was deleted by hand can change its case", async () => {
    const out = newStore();
    await commit(out, { "a/b": "1" });
    writeFiles(out, { a: null });
    await commit(out, { "A/B": "1" });
    await expectToHold(out, { "A/B": "1" });
  });

  test("every wanted file can be read after any series of spellings", async () => {
    const path = fc.tuple(...["aA", "bBc", "dDe"].map((names) => fc.constantFrom(...names))).map((p) => p.join("/"));
    const version = fc.uniqueArray(fc.tuple(path, fc.constantFrom("1", "2")), {
      selector: ([each]) => each.toLowerCase(),
    });
    const folded = (entries) => entries.map(([each, text]) => `${each.toLowerCase()} ${text}`).sort();
    const property = fc.asyncProperty(fc.array(version, { minLength: 3, maxLength: 3 }), async (versions) => {
      const out = newStore();
      for (const entries of versions) {
        await commit(out, Object.fromEntries(entries));
        expect(folded(Object.entries(snapshot(out)).filter(([each]) => /^a\//i.test(each)))).toEqual(folded(entries));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });
});

test.runIf(process.platform === "linux")("a hard link is not taken for another spelling", async () => {
  const out = await storeWith({ a: "1" });
  linkSync(join(out, "a"), join(out, "A"));
  await commit(out, { A: "1" });
  await expectToHold(out, { A: "1" });
});

describe("a file that another program holds open", () => {
  const before = { "a.txt": "1", "b.txt": "1", "c.txt": "1", "old/gone.txt": "1" };
  const after = { "a.txt": "2", "b.txt": "2", "c.txt": "2" };
  const calls = ["renameSync a.txt", "rmSync gone.txt", "readFileSync a.txt", "readFileSync files.json"];

  async function storeWhere(busy) {
    const out = await storeWith(before);
    vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
    disk.busy = busy;
    return out;
  }

  test.each(calls)("is waited for: %s", async (call) => {
    const out = await storeWhere({ [call]: 5 });
    await commit(out, after);
    await expectToHold(out, after);
  });

  test.each([...calls, "renameSync index.json"])("is named, and the next publish recovers: %s", async (call) => {
    const out = await storeWhere({ [call]: Infinity });
    await expect(commit(out, after)).rejects.toMatchObject({
      diagnostic: { code: "STORE_WRITE", message: expect.stringContaining(`${call.split(" ")[1]} open`) },
    });
    disk.busy = {};
    const named = Object.keys(JSON.parse(snapshot(out)["sites/1/index.json"]).files.Block);
    expect(named.filter((path) => !existsSync(join(out, path)))).toEqual([]);
    await commit(out, after);
    await expectToHold(out, after);
  });

  test("holds up no other file, and is named with the rest", async () => {
    const out = await storeWhere({ "renameSync a.txt": Infinity, "renameSync b.txt": Infinity });
    await expect(commit(out, after)).rejects.toThrow("holds a.txt, b.txt open");
    expect(snapshot(out)).toMatchObject({ ...before, "c.txt": "2" });
  });

  test("is no fault if it is an empty folder", async () => {
    const out = await storeWhere({ "rmdirSync old": Infinity });
    await commit(out, after);
    await expectToHold(out, after);
  });
});

describe("paths that are not portable", () => {
  const messages = (...paths) => portabilityWarnings(paths).map(({ message }) => message);

  test("folders that differ in case are named once", () => {
    expect(messages("p/news/x/a", "p/News/x/b", "p/other/c")).toEqual([
      expect.stringContaining("p/News and p/news are"),
    ]);
  });

  test.each(["aux", "NUL.json", "com1.tar.gz", "lpt²", "con .txt", "dot.", "space ", "a:b", "why?"])(
    "%j is named once",
    (name) => {
      expect(messages(`p/${name}/a`, `p/${name}/b`)).toEqual([expect.stringContaining(`of p/${name},`)]);
    },
  );

  test("names that only look reserved pass", () => {
    expect(messages("contact.json", "p/auxiliary/com10.html", "p/a.con", ".well-known/a b.txt")).toEqual([]);
  });
});
