import { spawnSync } from "node:child_process";
import { parse, serialize } from "parse5";
import { qualifiedName } from "../../../../../blocks/templates/xslt/engine/tree/names.ts";
import { attributesOf, walk } from "../../../../../blocks/templates/xslt/engine/tree/node.ts";
import { folderWith } from "../../../../support/files.ts";
import { findProgram } from "../../../../support/needs.ts";
import { compile, documentOf } from "./support.ts";

export const XSLTPROC = findProgram("xsltproc");

/** `files` holds the stylesheet's includes and documents. */
export function runXsltproc(text, input, files = {}) {
  const cwd = folderWith({ ...files, "main.xsl": text, "input.xml": input });
  const child = spawnSync(XSLTPROC, ["--nonet", "main.xsl", "input.xml"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (child.status !== 0) throw new Error(`xsltproc failed in ${cwd}: ${child.stderr}`);
  return child.stdout;
}

export function inBothEngines(text, input, files = {}) {
  const ours = compile(text, files).transform(documentOf(input), { document: (href) => [documentOf(files[href])] });
  return { ours: ours.text, theirs: runXsltproc(text, input, files), method: ours.method };
}

/**
 * XML as a list of lines that leaves out what is the writer's choice: the order of attributes, the spelling of empty
 * elements and references, and the prefixes that an engine makes up.
 */
export function canonical(xml) {
  const lines = [];
  const isMadeUp = (prefix) => /^(xp_|ns_?)\d|_\d+$/.test(prefix);
  const enter = (node) => {
    if (node.kind !== "element") return lines.push(`${node.kind} ${node.name.local} ${node.value}`);
    const attributes = attributesOf(node).map(({ name, value }) => `{${name.uri}}${name.local}=${value}`);
    const namespaces = [...node.namespaces].filter(([prefix, uri]) => uri && prefix !== "xml" && !isMadeUp(prefix));
    return lines.push(
      `<${qualifiedName(node.name)} {${node.name.uri}} ${attributes.sort().join(" ")} ${namespaces.sort().join(" ")}`,
    );
  };
  walk(documentOf(`<all>${xml.replace(/^<\?xml .*?\?>\n?/, "").replace(/\n$/, "")}</all>`), enter, () =>
    lines.push(">"),
  );
  return lines;
}

/** What a reader makes of each method's text. Indenting, and the case of the charset, are the writer's choice. */
const withoutIndent = (text) => text.trim().replace(/>\n\s*</g, "><");
export const MEANING = {
  text: (text) => text,
  xml: (text) => canonical(withoutIndent(text)),
  html: (text) =>
    serialize(parse(withoutIndent(text).replace("UTF-8", "utf-8"))).replace(
      /(<[\w-]+)([^>]*)/g,
      (_, name, rest) => name + (rest.match(/ [^=]+="[^"]*"/g) ?? []).sort().join(""),
    ),
};
