// Copies the store's images to public/, where Astro serves them at the URLs that the pages give them.
import { cpSync, readFileSync, rmSync } from "node:fs";

const STORE = "../../published";
const read = (path) => JSON.parse(readFileSync(`${STORE}/${path}`, "utf8"));

rmSync("public", { recursive: true, force: true });
for (const site of read("index.json").sites) {
  for (const { file } of read(site.index).binaries) cpSync(`${STORE}/${file}`, `public/${file}`);
}
