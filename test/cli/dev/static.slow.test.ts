import { test } from "vitest";
import { CONTENT, startDev } from "./support.ts";

test("follows edits to the static folder, and new files in it", async () => {
  const config = 'export default { content: "content", static: "static" };';
  const dev = await startDev({ ...CONTENT, "blockpress.config.ts": config, "static/css/a.css": "teal" });
  await dev.shows("teal", "/css/a.css");
  dev.write({ "static/css/a.css": "navy" });
  await dev.shows("navy", "/css/a.css");
  dev.write({ "static/fonts/new/b.txt": "font", "static/favicon.svg": "<svg/>" });
  await dev.shows("font", "/fonts/new/b.txt");
  await dev.shows('href="favicon.svg"');
});
