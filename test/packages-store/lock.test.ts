import { spawnSync } from "node:child_process";
import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { lock } from "../../packages-store/lock.ts";
import { isOwnerAlive, lockName } from "../../packages-store/lock-owner.ts";
import { folderWith } from "../support/files.ts";
import { page } from "../support/items.ts";
import { publishSite, startCli } from "../support/publishing.ts";

const LONG_AGO = new Date(2001, 0);
const [head, table, start] = lockName("x").split(".");

function lockFile(name, lastHeard = new Date()) {
  const path = join(folderWith({ [name]: "" }), name);
  utimesSync(path, lastHeard, lastHeard);
  return path;
}

test("an owner that is alive on this machine keeps its lock, however long it is silent", async () => {
  const folder = folderWith();
  const release = await lock(folder);
  const path = join(folder, readdirSync(folder)[0]);
  utimesSync(path, LONG_AGO, LONG_AGO);
  expect(isOwnerAlive(path)).toBe(true);
  release();
  expect(readdirSync(folder)).toEqual([]);
});

test("so does one of the first release", () => {
  expect(isOwnerAlive(lockFile(head, LONG_AGO))).toBe(true);
});

test.each([
  ["has ended", () => `${head.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ["-v"]).pid}-`)}.${table}.`],
  ["had the id of a process that runs now", () => `${head}.${table}.0123456789abcdef`],
])("the lock of an owner that %s is cleared at once", async (_, name) => {
  const folder = folderWith({ [name()]: "" });
  (await lock(folder))();
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["on another machine", `lock-0123456789abcdef-1-x.${table}.${start}`],
  ["in another container", `${head}.0123456789abcdef.0123456789abcdef`],
])("an owner %s is judged by its silence", (_, name) => {
  expect([isOwnerAlive(lockFile(name)), isOwnerAlive(lockFile(name, LONG_AGO))]).toEqual([true, false]);
});

describe("a lock that a publisher holds", () => {
  async function holder() {
    const cwd = folderWith({
      "content/index.xml": page(),
      "blockpress.config.js": `import { defineBlock } from "blockpress";
        const wait = defineBlock({ name: "Wait", run: () => new Promise((go) => { console.log("holding"); process.stdin.once("data", () => go()); }) });
        export default { content: "content", chains: { default: (chain) => chain.append(wait) } };`,
    });
    const running = startCli(["publish"], { cwd });
    await expect.poll(() => running.output.stdout, { timeout: 60_000 }).toContain("holding");
    return { ...running, out: join(cwd, "published") };
  }

  test("makes a second publisher wait for the first", async () => {
    const first = await holder();
    const second = publishSite({ "second.xml": page() }, { out: first.out, force: true });
    expect(await Promise.race([second, sleep(500, "waiting")])).toBe("waiting");
    first.child.stdin.write("go\n");
    expect([(await first.done).code, (await second).removed]).toEqual([0, 1]);
  });

  test("refuses a second publisher that has waited long enough, but is not held by a dead one", async () => {
    const first = await holder();
    const second = () => publishSite({ "second.xml": page() }, { out: first.out, force: true });
    const [start, now] = [Date.now(), Date.now];
    const fastClock = vi.spyOn(Date, "now").mockImplementation(() => start + (now() - start) * 50);
    await expect(second().finally(() => fastClock.mockRestore())).rejects.toMatchObject({
      diagnostic: { code: "STORE_LOCKED" },
    });
    first.child.kill("SIGKILL");
    await first.done;
    expect((await second()).published).toBe(1);
  });
});
