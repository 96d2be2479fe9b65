import { basename } from "node:path";
import { type Block, defineBlock } from "../../pipeline/block.ts";
import type { Item } from "../../pipeline/content/item.ts";
import { child } from "../../pipeline/content/xml.ts";
import type { PageContext } from "../../pipeline/context.ts";
import { scriptOf } from "../../pipeline/site/templates.ts";
import { BlockpressError, excerptOf } from "../../support/diagnostics.ts";
import { markLinks } from "./mark-links.ts";
import { parseDwt } from "./parse.ts";
import { repeatNamed, runBody } from "./run.ts";
import { type Body, DwtFault } from "./syntax.ts";
import type { DwtSettings } from "./values.ts";

interface Source {
  text: string;
  file: string;
  /** The line of the file on which the text starts. */
  line: number;
}

/** The block for a Dreamweaver template of the content. */
export function dwtFromItem(item: Item, settings: DwtSettings): Block {
  const line = child(item.data, "Content", "PublisherScript")?.line ?? 1;
  const source = { text: scriptOf(item), file: item.file, line };
  return dwtBlock(item.title, () => source, settings);
}

/** The block for a file of the user's. It is read for each page, so that a change to it republishes the page. */
export function dwtFromFile(file: string, settings: DwtSettings): Block {
  // Line ends are those of XML, whichever system the file was saved on.
  return dwtBlock(
    basename(file),
    (context) => ({ text: context.readFile(file).replace(/\r\n?/g, "\n"), file, line: 1 }),
    settings,
  );
}

function dwtBlock(name: string, read: (context: PageContext) => Source, settings: DwtSettings): Block {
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
        const output = await runBody(body, { ...settings, pkg, context });
        pkg.push("Output", "html", markLinks(output, pkg, context));
      } catch (error) {
        throw error instanceof DwtFault ? located(error, name, source) : error;
      }
    },
  });
}

function located({ code, message, offset = 0 }: DwtFault, name: string, source: Source): BlockpressError {
  const lines = source.text.slice(0, offset).split("\n");
  const [line, column] = [lines.length, (lines.at(-1)?.length ?? 0) + 1];
  return new BlockpressError(code, `In the template "${name}", line ${line}, column ${column}: ${message}`, {
    file: source.file,
    line: source.line + line - 1,
    column,
    excerpt: excerptOf(source.text, line, column),
  });
}
