import { expect, test } from "vitest";
import { eventually } from "../serving.ts";
import { block, CONFIG, CONTENT, startDev, titled } from "./support.ts";

test("loads changed code, and gets over a broken block, a crash and an endless loop", async () => {
  const dev = await startDev({ ...CONTENT, "blockpress.config.ts": CONFIG, "blocks/stamp.ts": titled('"Version 1"') });
  await dev.shows("Version 1");
  const faults = [
    ["export const = ;", "BAD_CONFIG"],
    [block('throw new Error("no <b>luck</b>");'), "no &lt;b>luck"],
    [block("process.exit(3);"), "DEV_CRASHED"],
    [block('setTimeout(() => { throw new Error("late"); });'), "UNEXPECTED_ERROR"],
  ];
  for (const [position, [code, shown]] of faults.entries()) {
    dev.write({ "blocks/stamp.ts": code });
    await dev.shows(shown);
    dev.write({ "blocks/stamp.ts": titled(`"Repair ${position}"`) });
    await dev.shows(`Repair ${position}`);
    await dev.recovers();
  }
  dev.write({
    "blocks/stamp.ts": `import { writeSync } from "node:fs";\n${block('writeSync(1, "looping"); for (;;);')}`,
  });
  await eventually(() => expect(dev.output.stdout).toContain("looping"));
  dev.write({ "blocks/stamp.ts": titled('"Out of the loop"') });
  await dev.shows("Out of the loop");
});

test("stops a block that loops after an await, and goes on once it is corrected", async () => {
  const dev = await startDev({
    ...CONTENT,
    "blockpress.config.ts": CONFIG.replace("content: ", "timeout: 1000, content: "),
    "blocks/stamp.ts": block("return Promise.resolve().then(() => { for (;;); });"),
  });
  await dev.shows("BLOCK_TIMEOUT");
  dev.write({ "blocks/stamp.ts": titled('"Calm"') });
  await dev.shows("Calm");
});
