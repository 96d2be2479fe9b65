import { join } from "node:path";
import { expect, test } from "vitest";
import { snapshot } from "../../support/files.ts";
import { examplesOf } from "../../support/manual.ts";
import { describeQueue, PAGE_COUNT, project, publishQueued, startWorker } from "./support.ts";

describeQueue("publishing through a queue", () => {
  test("the manual's example", async () => {
    const files = { "blockpress.config.mjs": "", ...examplesOf("publishing.md", "Scaling out") };
    const home = project(files);
    await startWorker(project(files), { args: ["content"] });
    expect(await publishQueued(home, ["content"])).toMatchObject({ code: 0, published: PAGE_COUNT });
    expect(snapshot(join(home, "published"))["stock/p3.txt"]).toBe("in stock");
  });
});
