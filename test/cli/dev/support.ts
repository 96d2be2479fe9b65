import { expect } from "vitest";
import { folderWith, writeFiles } from "../../support/files.ts";
import { component, page } from "../../support/items.ts";
import { eventually, startServing } from "../serving.ts";

export const story = (headline) => component(`<headline>${headline}</headline>`);
export const CONTENT = {
  "content/index.xml": page({ components: ["story.xml"] }),
  "content/story.xml": story("First"),
};
export const CONFIG = `import { defineConfig } from "blockpress";
import { stamp } from "./blocks/stamp.ts";
export default defineConfig({ content: "content", chains: { default: (chain) => chain.before("Write Page JSON", stamp) } });`;
export const block = (body) => `import { defineBlock } from "blockpress";
export const stamp = defineBlock({ name: "Stamp", run(pkg, context) { ${body} } });`;
export const titled = (expression) => block(`pkg.model.title = ${expression};`);

export async function startDev(files, args = []) {
  const cwd = folderWith(files);
  const dev = await startServing(["dev", ...args], cwd);
  return {
    ...dev,
    cwd,
    write: (changes) => writeFiles(cwd, changes),
    shows: (text, path = "/") => eventually(async () => expect(await dev.text(path)).toContain(text)),
    recovers: () => eventually(async () => expect(await dev.text("/")).not.toContain("blockpress-errors")),
  };
}
