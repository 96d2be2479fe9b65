// Times a navigation stylesheet with keys and sorting, in our engine and in xsltproc. It needs `npm run build`,
// xsltproc and bash. It exits with 1 if the results differ, if we take over 5 times xsltproc's time on 100,000
// elements, or over 12 times our own on 10,000.
//
//   node test/bench/xslt.mjs [--runs 5]
//
// Each run is a new process that reads, compiles, transforms and writes. The figures are CPU time, of all threads.
// Ours leaves out the start of Node and the loading of modules, which would flatter the ratio of the two sizes.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { compileStylesheet, parseDocument } from "../../dist/blocks/templates/xslt/engine/index.js";

const SIZES = [10_000, 100_000];
const MOST_AGAINST_XSLTPROC = 5;
const MOST_GROWTH = 12;

const STYLESHEET = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no"/>
  <xsl:key name="children" match="item" use="@parent"/>
  <xsl:key name="topic" match="item" use="@topic"/>
  <xsl:template match="/site">
    <nav>
      <ul><xsl:apply-templates select="key('children', 'root')"/></ul>
      <xsl:for-each select="item[generate-id() = generate-id(key('topic', @topic)[1])]">
        <xsl:sort select="@topic"/>
        <p><xsl:value-of select="concat(@topic, ': ', count(key('topic', @topic)))"/></p>
      </xsl:for-each>
    </nav>
  </xsl:template>
  <xsl:template match="item">
    <li>
      <xsl:if test="position() = last()"><xsl:attribute name="class">last</xsl:attribute></xsl:if>
      <a href="/{@topic}/{@id}.html"><xsl:value-of select="substring-after(@title, ' ')"/></a>
      <xsl:variable name="children" select="key('children', @id)"/>
      <xsl:if test="$children">
        <ul>
          <xsl:apply-templates select="$children">
            <xsl:sort select="substring(@title, 1, 3)" data-type="number"/>
            <xsl:sort select="@title"/>
          </xsl:apply-templates>
        </ul>
      </xsl:if>
    </li>
  </xsl:template>
</xsl:stylesheet>`;

/** A flat list of items with 30 children each. Titles are in lower case, which both engines sort alike. */
function siteOf(size) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const word = (length) => Array.from({ length }, () => String.fromCharCode(97 + below(26))).join("");
  // Groups keep their size, since xsltproc copies a group at each key() and would look worse than it is.
  const topics = Array.from({ length: size / 10 }, () => word(6));
  const items = Array.from({ length: size }, (_, n) => {
    const parent = n === 0 ? "root" : `p${Math.floor((n - 1) / 30)}`;
    return `<item id="p${n}" parent="${parent}" topic="${topics[below(topics.length)]}" title="0${below(10)}0 ${word(9)}"/>`;
  });
  return `<site>${items.join("")}</site>`;
}

function transformOnce(stylesheet, input, output) {
  const read = (path) => ({ id: path, title: path, text: readFileSync(path, "utf8") });
  const before = process.cpuUsage();
  writeFileSync(output, compileStylesheet(read(stylesheet)).transform(parseDocument(read(input))).text);
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1e6);
}

function timeOurs(...paths) {
  return Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...paths], { encoding: "utf8" }));
}

function timeXsltproc(...paths) {
  const script = 'TIMEFORMAT="%3U %3S"; { time xsltproc --nonet -o "$3" "$1" "$2"; } 2>&1';
  const times = execFileSync("bash", ["-c", script, "bash", ...paths], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  return times.split(" ").reduce((sum, time) => sum + Number(time), 0);
}

function measure(folder, size, runs) {
  const [stylesheet, input, ourResult, theirResult] = ["menu.xsl", "site.xml", "ours.html", "theirs.html"].map((name) =>
    join(folder, name),
  );
  writeFileSync(stylesheet, STYLESHEET);
  writeFileSync(input, siteOf(size));
  const median = (time) => Array.from({ length: runs }, time).sort((a, b) => a - b)[Math.floor(runs / 2)];
  const ours = median(() => timeOurs(stylesheet, input, ourResult));
  const theirs = median(() => timeXsltproc(stylesheet, input, theirResult));
  if (readFileSync(ourResult, "utf8") !== readFileSync(theirResult, "utf8").trimEnd())
    throw new Error("The results differ.");
  console.log(
    `| ${size.toLocaleString("en-US")} | ${ours.toFixed(2)} s | ${theirs.toFixed(2)} s | ${(ours / theirs).toFixed(1)} |`,
  );
  return { ours, theirs };
}

function benchmark(runs) {
  const folder = mkdtempSync(join(tmpdir(), "blockpress-bench-"));
  try {
    console.log(`${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}, median of ${runs}\n`);
    console.log("| Elements | Ours | xsltproc | Ratio |\n| --- | --- | --- | --- |");
    const [small, large] = SIZES.map((size) => measure(folder, size, runs));
    const growth = large.ours / small.ours;
    console.log(`\nTen times the elements take ${growth.toFixed(1)} times as long.`);
    if (large.ours / large.theirs > MOST_AGAINST_XSLTPROC || growth > MOST_GROWTH) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "5" } },
  allowPositionals: true,
});
if (positionals.length > 0) transformOnce(...positionals);
else benchmark(Number(values.runs));
