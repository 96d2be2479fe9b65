// Races Blockpress against Hugo, whole processes in turn, and prints the table in docs/architecture.md.
//
//   npm run bench -- [website] [json] [countries] [start] [dev] [xslt] [large] [--rounds 5]
//
// With no name it runs them all. It exits with 1 if a figure is over its limit.
import { execSync } from "node:child_process";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { CLI, editHeadline, editUnderDev, grow, hugo, measure, publish, publishCold } from "./processes.mjs";
import { navigationOf } from "./xslt.mjs";

const ARTICLES = 10_000;
/** The example site's own. */
const OTHER_PAGES = 26;
const PAGES_PER_COUNTRY = 20;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
const rounds = Number(values.rounds);

/** Takes the measurements in turn, round after round, and gives the medians of each. */
function inTurn(...measurements) {
  const all = Array.from({ length: rounds }, () => measurements.map((take) => take()));
  return measurements.map((_, position) => medians(all.map((round) => round[position])));
}

function medians(runs) {
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[Math.floor(runs.length / 2)];
  return { seconds: median("seconds"), cpu: median("cpu"), megabytes: median("megabytes") };
}

function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

function verdict(value, limit, unit = "") {
  if (limit === undefined) return "";
  if (value > limit) process.exitCode = 1;
  return `${limit}${unit}${value > limit ? ", missed" : ""}`;
}

function printTime(name, { seconds, cpu }, base, limit) {
  const ratio = base && seconds / base.seconds;
  const result = `${seconds.toFixed(2)} s${cpu ? ` (${cpu.toFixed(2)} s of CPU)` : ""}`;
  printRow(name, result, ratio?.toFixed(2) ?? "", verdict(ratio, limit));
}

function printMemory(name, { megabytes }, base, limit) {
  const ratio = base && megabytes / base.megabytes;
  const held = base ? verdict(ratio, limit) : verdict(megabytes, limit, " MB");
  printRow(`${name}, peak memory`, `${megabytes.toFixed(0)} MB`, ratio?.toFixed(2) ?? "", held);
}

function againstHugo(name, hugoForm, flags, limits) {
  const [content, hugoSite] = [grow("tridion", ARTICLES), grow(hugoForm, ARTICLES)];
  const args = [content, ...flags];
  const [base, cold, unchanged, edited] = inTurn(
    () => hugo(hugoSite),
    () => publishCold(args, ARTICLES + OTHER_PAGES),
    () => publish(args, (count) => count === 0),
    () => {
      const isShown = editHeadline(content);
      return publish(args, (count) => count < 10 && isShown());
    },
  );
  printTime(`${name}, Hugo`, base);
  printTime(`${name}, cold`, cold, base, limits.cold);
  printTime(`${name}, one headline edited`, edited, base, limits.edited);
  printTime(`${name}, nothing changed`, unchanged, base, limits.unchanged);
  printMemory(`${name}, Hugo`, base);
  printMemory(name, cold, base, 1);
}

const benchmarks = {
  website: () => againstHugo("Website", "hugo-site", ["--html", "--module", "core"], { cold: 2, edited: 0.5 }),
  json: () => againstHugo("JSON", "hugo", [], { cold: 1.3, edited: 0.4, unchanged: 0.25 }),
  countries() {
    const website = (count) => () => publishCold([grow("countries", count), "--html"], count * PAGES_PER_COUNTRY);
    const [few, many] = inTurn(website(20), website(200));
    printTime("20 countries", few);
    printTime("200 countries", many, few, 10);
    printMemory("200 countries", many, undefined, 600);
  },
  start() {
    const node = (args) => () => measure(process.execPath, args);
    const [bare, version] = inTurn(node(["-e", ""]), node([CLI, "--version"]));
    printTime("Bare `node`", bare);
    printTime("`--version`", version, bare, 2);
  },
  async dev() {
    const times = await editUnderDev(grow("tridion", ARTICLES), rounds);
    printTime("`dev --no-html`, from saving a component to its new file", medians(times));
  },
  async xslt() {
    const [few, many] = [await navigationOf(10_000), await navigationOf(100_000)];
    const runs = inTurn(many.xsltproc, many.engine, few.engine, many.publish);
    const [base, engine, small, whole] = runs.map(({ cpu }) => ({ seconds: cpu }));
    printTime("XSLT navigation of 100,000 nodes, `xsltproc`, CPU time", base);
    printTime("The same, our engine", engine, base, 5);
    printTime("The same, against our engine on 10,000 nodes", engine, small, 12);
    printTime("The same, as a whole `publish` of one page", whole, base, 5);
  },
  large() {
    const json = (count) => publishCold([grow("tridion", count)], count + OTHER_PAGES);
    const [usual] = inTurn(() => json(ARTICLES));
    const large = json(10 * ARTICLES);
    printTime("JSON, 100,000 pages against 10,000", large, usual, 11);
    printMemory("JSON, 100,000 pages against 10,000", large, usual, 11);
  },
};

const names = positionals.length > 0 ? positionals : Object.keys(benchmarks);
const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(benchmarks).join(", ")}.`);

const hugoVersion = execSync("hugo version").toString().split(/[ +-]/, 2).join(" ");
console.log(`${cpus().length} cores (${cpus()[0].model}), Node ${process.version}, ${hugoVersion}\n`);
printRow("Run", "Result", "Ratio", "Limit");
printRow("---", "---", "---", "---");
for (const name of names) await benchmarks[name]();
