// Cold publishes of 10,000 pages with `--pipeline templates`: DXA R2 against DD4T. It needs GNU `time` and the corpus.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { grow, publishCold, store } from "./processes.mjs";

const ROUNDS = 3;
const PAGES = 10_026;
const R2 = "Sdl.Web.Tridion.Templates.R2.Templates";
const DXA = "Sdl.Web.Tridion.Templates.DD4T";

/** The classes of the building blocks that make the page's model and a component's. */
const SETUPS = {
  R2: [`${R2}.GeneratePageModel`, `${R2}.GenerateEntityModel`],
  "DD4T page template": ["DD4T.Templates.DynamicPage", `${R2}.GenerateEntityModel`],
  "DD4T throughout": ["DD4T.Templates.DynamicPage", "DD4T.Templates.DynamicComponentPresentation"],
  "DXA 1.x": [`${DXA}.GenerateDynamicPage`, `${DXA}.GenerateDynamicComponent`],
};

const content = grow("tridion", 10_000);
const blocks = ["2-71-2048.xml", "2-93-2048.xml"].map((name) => join(content, "TemplateBuildingBlocks", name));

function cpuOf(name) {
  for (const [index, file] of blocks.entries())
    writeFileSync(file, readFileSync(file, "utf8").replace(/Class="[^"]*"/, `Class="${SETUPS[name][index]}"`));
  const { cpu } = publishCold([content, "--pipeline", "templates"], PAGES);
  const model = JSON.parse(readFileSync(join(store, "pages/bulk/s1/a100.json"), "utf8"));
  if ("ComponentPresentations" in model === (name === "R2")) throw new Error(`${name} wrote the wrong model.`);
  return cpu;
}

const times = Object.fromEntries(Object.keys(SETUPS).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) for (const name of Object.keys(SETUPS)) times[name].push(cpuOf(name));

const median = (name) => times[name].toSorted((a, b) => a - b)[Math.floor(ROUNDS / 2)];
console.log("| Templates | CPU time | Ratio to R2 |\n| --- | --- | --- |");
for (const name of Object.keys(SETUPS))
  console.log(`| ${name} | ${median(name).toFixed(1)} s | ${(median(name) / median("R2")).toFixed(2)} |`);
