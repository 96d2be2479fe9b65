import { posix } from "node:path";
import { groupBy } from "../../support/collections.ts";
import { formatDiagnostics, type Paint, plural, printable } from "../format.ts";
import type { CheckReport, PublicationReport } from "./check.ts";
import type { Exposure } from "./exposure.ts";
import type { LabelReport } from "./labels.ts";

const WIDTH = 110;
/** Of a longer list, the rest is counted. */
const MAX_NAMED = 20;

/** The report for people. All of it goes to standard output, so that it can be paged or kept. */
export function formatCheck(report: CheckReport, paint: Paint): string {
  const section = (title: string, lines: string[]): string =>
    lines.length > 0 ? `${paint("bold", title)}\n${lines.join("\n")}\n\n` : "";
  return [
    section("Publications", treeLines(report.publications, paint)),
    formatDiagnostics(report.diagnostics, paint, true),
    section("Labels", labelLines(report.labels)),
    section("Building blocks to port before --pipeline templates can run", unportedLines(report)),
    section("What will be public", report.public ? exposureLines(report.public, report.passed) : []),
    `${summary(report, paint)}\n`,
  ].join("");
}

/** A publication with several parents stands under the one with the highest priority, and names the others. */
function treeLines(publications: readonly PublicationReport[], paint: Paint): string[] {
  const rows: { branch: string; publication: PublicationReport }[] = [];
  const addChildren = (parent: string | undefined, indent: string): void => {
    const children = publications.filter(({ parents }) => parents[0] === parent);
    for (const publication of children) {
      const [connector, innerIndent] = !parent
        ? ["", ""]
        : publication === children.at(-1)
          ? ["└─ ", "   "]
          : ["├─ ", "│  "];
      rows.push({ branch: indent + connector + printable(publication.title), publication });
      addChildren(publication.id, indent + innerIndent);
    }
  };
  addChildren(undefined, "  ");

  const width = Math.max(...rows.map(({ branch }) => branch.length));
  const idWidth = Math.max(...publications.map(({ id }) => id.length));
  return rows.map(({ branch, publication: { id, url, parents, pages, website } }) => {
    const others = publications.filter((each) => parents.indexOf(each.id) > 0).map(({ title }) => title);
    const notes = [
      plural(pages, "page"),
      website && website.publishablePages !== pages && `${website.publishablePages} publishable`,
      website && paint("green", printable(`website at ${url}`)),
      website?.locale && printable(website.locale),
      others.length > 0 && paint("dim", printable(`also inherits from ${others.join(", ")}`)),
    ];
    return `${branch.padEnd(width)}  ${paint("dim", id.padEnd(idWidth))}  ${notes.filter(Boolean).join(" · ")}`;
  });
}

function labelLines(reports: readonly LabelReport[]): string[] {
  return reports.flatMap(({ publication, count, unused, untranslated }, position) => {
    const same = reports.slice(0, position).find((other) => other.unused.join("\n") === unused.join("\n"));
    const list = (heading: string, keys: readonly string[], words = keys): string[] =>
      keys.length > 0 ? [`    ${keys.length} ${heading}:`, ...wrapped(words, "      ")] : [];
    return [
      `  ${printable(publication)}: ${plural(count, "label")}`,
      ...list("untranslated (the text is still the parent's)", untranslated),
      ...list(
        "unused (by rich text, blocks and views; a front end may need them)",
        unused,
        same && [`as in ${same.publication}`],
      ),
    ];
  });
}

/** Where that pipeline ran, they are among the errors already. */
function unportedLines({ unported, diagnostics }: CheckReport): string[] {
  if (diagnostics.some(({ code }) => code === "UNPORTED_BLOCK" || code.startsWith("XSLT_"))) return [];
  // A message goes on with the config lines that port or skip the block, which that pipeline prints.
  return unported.map(({ message }) => `  ${printable(message.split("\n", 1).join(""))}`);
}

function exposureLines(exposure: Exposure, pages: number): string[] {
  const { files, labelSources, configuration, excludedPages, withheldBinaries, unmatchedGlobs } = exposure;
  const list = (heading: string, names: readonly string[]): string[] => {
    const rest = names.length > MAX_NAMED ? [`and ${names.length - MAX_NAMED} more (--json has all)`] : [];
    return names.length > 0 ? [`  ${heading}:`, ...wrapped([...names.slice(0, MAX_NAMED), ...rest], "    ")] : [];
  };
  const kinds = [...groupBy(files, (path) => posix.extname(path).toLowerCase() || "with no extension")]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([extension, paths]) => `${paths.length.toLocaleString("en-US")} ${extension}`);
  return [
    ...list(
      `${plural(pages, "page")}, in a menu or not, and all that they link to, in ${plural(files.length, "file")}`,
      kinds,
    ),
    ...list("The labels in", labelSources),
    ...list(`Settings, whose values are ${configuration.values}`, configuration.titles),
    ...list("Pages that are left out", excludedPages),
    ...list("Binaries that are left out", withheldBinaries),
    ...list("Globs in the config that match nothing", unmatchedGlobs),
  ];
}

function wrapped(words: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const word of words.map((each, position) => printable(each) + (position < words.length - 1 ? "," : ""))) {
    const last = lines.at(-1);
    if (last && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

function summary({ passed, failed, diagnostics }: CheckReport, paint: Paint): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const notes = [
    failed > 0 && paint("red", `${failed.toLocaleString("en-US")} would fail`),
    errors > 0 && paint("red", plural(errors, "error")),
    warnings > 0 && paint("yellow", plural(warnings, "warning")),
  ].filter(Boolean);
  return `Checked ${plural(passed + failed, "page")}: ${notes.join(", ") || paint("green", "no problems")}.`;
}
