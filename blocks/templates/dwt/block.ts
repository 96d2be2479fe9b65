import { basename } from "node:path";
import { type Block, defineBlock, type Item, type Site, xml } from "../../../pipeline/index.ts";
import { BlockpressError, type Location, locationIn } from "../../../support/diagnostics.ts";
import { absolutePath } from "../../../support/paths.ts";
import type { DwtOptions } from "../options.ts";
import { settingsOf } from "../render.ts";
import { markLinks } from "./mark-links.ts";
import { parseDwt } from "./parse.ts";
import { repeatNamed, runBody } from "./run.ts";
import { type Body, DwtFault } from "./syntax.ts";

interface Source {
  text: string;
  file: string;
  /** The line of the file on which the text starts. */
  line: number;
}

/** The block for a Dreamweaver template of the content. */
export function dwtFromItem(item: Item): Block {
  const line = xml.child(item.data, "Content", "PublisherScript")?.line ?? 1;
  return dwtBlock(item.title, (site) => ({ text: site.template(item.id)?.source ?? "", file: item.file, line }));
}

/** The block for a file of the user's. It is read for each page, so that a change to it republishes the page. */
export function dwtFromFile(path: string | URL, own: DwtOptions = {}): Block {
  const file = absolutePath(path);
  // Line ends are those of XML, whichever system the file was saved on.
  return dwtBlock(
    basename(file),
    (site) => ({ text: site.readFile(file).replace(/\r\n?/g, "\n"), file, line: 1 }),
    own,
  );
}

function dwtBlock(name: string, read: (site: Site) => Source, own: DwtOptions = {}): Block {
  let compiled: { text: string; body: Body } | undefined;
  return defineBlock({
    name,
    parameters: { SelectedRepeatingRegion: { type: "string", default: "" } },
    async run(pkg, context, { SelectedRepeatingRegion: selected }) {
      const source = read(context);
      try {
        if (compiled?.text !== source.text) compiled = { text: source.text, body: parseDwt(source.text) };
        const body = selected ? repeatNamed(selected, compiled.body) : compiled.body;
        if (!body)
          throw new DwtFault("DWT_BAD_CALL", `SelectedRepeatingRegion is "${selected}", but no repeat has that name.`);
        const { functions, trusted } = settingsOf(pkg);
        const settings = { functions: { ...functions, ...own.functions }, trusted: own.trusted ?? trusted };
        const warn = (fault: DwtFault): void =>
          context.warn(fault.code, ...located(fault, name, source), { once: true });
        const output = await runBody(body, { ...settings, pkg, context, warn });
        pkg.push("Output", "html", markLinks(output, pkg, context));
      } catch (error) {
        throw error instanceof DwtFault ? new BlockpressError(error.code, ...located(error, name, source)) : error;
      }
    },
  });
}

function located({ message, offset = 0 }: DwtFault, name: string, source: Source): [string, Location] {
  const { line, column, excerpt } = locationIn(source.text, offset);
  const location = { file: source.file, line: source.line + line - 1, column, excerpt };
  return [`In the template "${name}", line ${line}, column ${column}: ${message}`, location];
}
