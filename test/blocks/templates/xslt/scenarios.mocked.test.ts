// Publishes each XSLT scenario, records what every transformation was given, and has xsltproc do the same one.
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test, vi } from "vitest";
import { ROOT } from "../../../support/files.ts";
import { describeNeeding } from "../../../support/needs.ts";
import { publishSite } from "../../../support/publishing.ts";
import { escapeAttribute, forRoot, stylesheet, XSL } from "./engine/support.ts";
import { MEANING, runXsltproc, XSLTPROC } from "./engine/xsltproc.ts";

const SCENARIOS = resolve(ROOT, "../shared/scenarios/xslt");
/** These are about errors, and publish nothing. */
const FAILING = ["xslt-outside-input", "xslt-script-refused", "xslt-syntax-error"];
/** Where .NET differs, as engine/dotnet.test.ts lists: what libxslt writes, and what we do. */
const DIFFERENCES = {
  "xslt-format-number": [
    [">1.00<", ">1.01<"],
    [">0.26<", ">.26<"],
    [">1e-07<", ">0.0000001<"],
    [">0.3<", ">0.30000000000000004<"],
  ],
  "xslt-sorting": [
    ["Eider;Zephyr;bosun;eider;Ägir;Étoile;", "Ägir;bosun;eider;Eider;Étoile;Zephyr;"],
    ["Eider;Zephyr;bosun;eider;Ägir;Étoile;", "Ägir;bosun;Eider;eider;Étoile;Zephyr;"],
    ["Eider;Zephyr;bosun;eider;Ägir;Étoile;", "bosun;eider;Eider;Étoile;Zephyr;Ägir;"],
    ["Zephyr;bosun;Ägir;", "Ägir;bosun;Zephyr;"],
  ],
};

const runs = vi.hoisted(() => []);

vi.mock("../../../../blocks/templates/xslt/engine/index.ts", async (importOriginal) => {
  const engine = await importOriginal();
  const compileStylesheet = (source, load) => {
    const compiled = engine.compileStylesheet(source, load);
    const transform = async (input, host) => {
      const run = { source, includes: compiled.includes, input, parameters: [], documents: [], calls: [] };
      const noting = (list, key, value) => {
        const note = (result) => list.push({ ...key, value: result }) && result;
        return value instanceof Promise ? value.then(note) : value === undefined ? value : note(value);
      };
      const output = await compiled.transform(input, {
        parameter: (name) => noting(run.parameters, { name }, host.parameter(name)),
        document: (href) => noting(run.documents, { href }, host.document(href)),
        function(name) {
          const call = host.function(name);
          return call && ((values) => noting(run.calls, { name, values: values.map(engine.asString) }, call(values)));
        },
      });
      runs.push({ ...run, output });
      return output;
    };
    return { ...compiled, transform };
  };
  return { ...engine, compileStylesheet, unrecorded: engine };
});

const { unrecorded } = await import("../../../../blocks/templates/xslt/engine/index.ts");
const COPY = { id: "copy", title: "copy", text: stylesheet(forRoot('<xsl:copy-of select="/"/>'), "") };
const xmlOf = (root) => unrecorded.compileStylesheet(COPY).transform(root).text;

/** Runs a recorded stylesheet under one that supplies its parameters, and answers its calls from the record. */
function inXsltproc({ source, includes, input, parameters, documents, calls }) {
  const files = {};
  const names = new Map();
  const fileOf = (root) => {
    if (!names.has(root)) names.set(root, `document-${names.size}.xml`);
    files[names.get(root)] = xmlOf(root);
    return names.get(root);
  };
  const expressionOf = (value) => {
    if (Array.isArray(value)) return value[0] ? `document('${fileOf(value[0])}')` : "/..";
    return typeof value === "string" ? `concat('', '${value.replaceAll("'", `', "'", '`)}')` : String(value);
  };
  const qualified = ({ uri, local }) => (uri ? `name="n:${local}" xmlns:n="${uri}"` : `name="${local}"`);
  const functionOf = (name, answers, last = '<func:result select="/.."/>') => {
    const cases = answers.map(({ values, value }) => {
      const condition = ["true()", ...values.map((text, index) => `string($p${index}) = ${expressionOf(text)}`)];
      return `<xsl:when test="${escapeAttribute(condition.join(" and "))}"><func:result select="${escapeAttribute(expressionOf(value))}"/></xsl:when>`;
    });
    return `<func:function ${qualified(name)}><xsl:param name="p0"/><xsl:param name="p1"/><xsl:param name="p2"/>
      <xsl:choose><xsl:when test="false()"/>${cases.join("")}<xsl:otherwise>${last}</xsl:otherwise></xsl:choose></func:function>`;
  };
  const msxsl = (local) => ({ uri: "urn:schemas-microsoft-com:xslt", local });
  // libxslt cannot format dates, so it is told our results for those at hand. formats.test.ts checks them.
  const dates = documents.flatMap(({ value }) =>
    value.flatMap((root) => xmlOf(root).match(/\d{4}-\d\d-\d\dT[\d:]+/g) ?? []),
  );
  const patterns = [...source.text.matchAll(/format-(?:date|time)\([^,]*, *'([^']*)'/g)].map(([, pattern]) => pattern);
  const formatted = dates.flatMap((date) =>
    patterns.map((pattern) => ({ values: [date, pattern], value: unrecorded.formatDate(date, pattern) })),
  );
  const called = new Map(calls.map(({ name }) => [name.local, name]));
  const declarations = [
    '<xsl:import href="scenario.xsl"/><xsl:output encoding="utf-8"/>',
    ...parameters.map(
      ({ name, value }) => `<xsl:param ${qualified(name)} select="${escapeAttribute(expressionOf(value))}"/>`,
    ),
    ...[...called.values()].map((name) =>
      functionOf(
        name,
        calls.filter((call) => call.name.local === name.local),
      ),
    ),
    functionOf(msxsl("node-set"), [], '<func:result select="exsl:node-set($p0)"/>'),
    functionOf(msxsl("format-date"), formatted),
    functionOf(msxsl("format-time"), formatted),
  ];
  const addresses = [
    ...documents.flatMap(({ href, value }) => (value[0] ? [[href, fileOf(value[0])]] : [])),
    ...includes.map(({ href }, index) => [href, `include-${index}.xsl`]),
  ];
  for (const [index, include] of includes.entries()) files[`include-${index}.xsl`] = include.source.text.trim();
  files["scenario.xsl"] = source.text.trim();
  const withFileNames = (text) =>
    addresses.reduce(
      (all, [href, file]) => all.replaceAll(`"${href}"`, `"${file}"`).replaceAll(`'${href}'`, `'${file}'`),
      text,
    );
  for (const name of Object.keys(files)) files[name] = withFileNames(files[name]);
  const namespaces = 'xmlns:func="http://exslt.org/functions" xmlns:exsl="http://exslt.org/common"';
  const main = `<xsl:stylesheet version="1.0" ${XSL} ${namespaces} extension-element-prefixes="func">${declarations.join("")}</xsl:stylesheet>`;
  return runXsltproc(main, withFileNames(xmlOf(input)), files);
}

const hasScenarios = existsSync(SCENARIOS);
const names = hasScenarios ? readdirSync(SCENARIOS).filter((name) => !FAILING.includes(name)) : [];

describeNeeding(
  XSLTPROC && hasScenarios,
  "xsltproc and ../shared/scenarios",
  "the scenarios' stylesheets give what xsltproc gives",
  () => {
    test.each(names)("%s", async (name) => {
      runs.length = 0;
      const functions = { Feet: (_, metres, unit) => `${metres} ${unit}` };
      const site = await publishSite(join(SCENARIOS, name, "content"), {
        pipeline: "templates",
        templates: { functions },
      });
      expect([site.failed, runs.length > 0]).toEqual([0, true]);
      for (const run of runs) {
        const { text, method } = run.output;
        const theirs = (DIFFERENCES[name] ?? []).reduce((all, [from, to]) => all.replace(from, to), inXsltproc(run));
        expect(MEANING[method](text)).toEqual(MEANING[method](theirs));
      }
    });
  },
  hasScenarios && Boolean(process.env.CI),
);
