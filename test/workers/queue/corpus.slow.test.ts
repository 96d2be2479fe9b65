import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/files.ts";
import { CORPUS, describeCorpus } from "../../support/needs.ts";
import { describeQueue, expectSameAsLocal, publishQueued, startWorker, zipOf } from "./support.ts";

describeQueue("publishing through a queue", () => {
  describeCorpus("real exports", () => {
    test.for([
      ["example-site", "--html --module core"],
      ["example-site", "--pipeline templates"],
      ["test-site", "--target staging"],
    ])("%s %s, with one worker on a copy and one on a wrapped zip", async ([name, flags]) => {
      const [home, copy] = [folderWith(), folderWith()];
      const args = [join(CORPUS, name), ...flags.split(" ")];
      cpSync(args[0], copy, { recursive: true });
      const inputs = [copy, await zipOf(copy, "export/")];
      const workers = await Promise.all(inputs.map((input) => startWorker(folderWith(), { args: [input] })));
      const first = await publishQueued(home, args);
      expect(first.published).toBeGreaterThan(0);
      await expectSameAsLocal(home, first, args);
      expect(await publishQueued(home, args)).toMatchObject({ published: 0, diagnostics: first.diagnostics });
      expect(workers.map(({ output }) => output.stderr)).toEqual(["", ""]);
    });
  });
});
