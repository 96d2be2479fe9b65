import { expect, test } from "vitest";
import { componentSteps, DYNAMIC, dd4tContent, media, png, story } from "../../blocks/templates/dd4t/content.ts";
import { folderWith, readJson } from "../../support/files.ts";
import { link } from "../../support/items.ts";
import { describeQueue, expectSameAsLocal, publishQueued, startWorker } from "./support.ts";

describeQueue("DD4T through a queue", () => {
  test("a worker gives the store of a local publish, and the next run queues nothing", async () => {
    const content = dd4tContent(
      story(1, link("photo", "tcm:1-3")),
      media(3, "a.png", png(4, 3)),
      componentSteps({ DynamicComponent: { ResolveWidthAndHeight: "yes" } }, DYNAMIC),
    );
    const files = Object.fromEntries(Object.entries(content).map(([path, data]) => [`export/${path}`, data]));
    const [home, args] = [folderWith(files), ["export", "--pipeline", "templates"]];
    await startWorker(folderWith(files), { args });
    const outcome = await publishQueued(home, args);
    expect(outcome).toMatchObject({ code: 0, published: 1 });
    const { Fields } = readJson(home, "published/entities/1/1-60.json");
    expect(Fields.photo.LinkedComponentValues[0].Multimedia).toMatchObject({ Width: 4, Height: 3 });
    await expectSameAsLocal(home, outcome, args);
    expect(await publishQueued(home, args)).toMatchObject({ published: 0, unchanged: 1 });
  });
});
