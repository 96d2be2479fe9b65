import { defineBlock } from "../../pipeline/block.ts";
import { type Chain, defineChain } from "../../pipeline/chain.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { RichTextOptions } from "../rich-text/resolve-rich-text.ts";
import { writeLabels } from "../write-labels.ts";
import type { XpmOptions } from "../xpm/index.ts";
import { type Engine, TemplateRender } from "./engine.ts";
import type { TemplateOptions } from "./options.ts";
import { Registry } from "./registry.ts";
import { writeOutput } from "./write-output.ts";

export type { TemplateOptions } from "./options.ts";
export { unportedBlocks } from "./unported.ts";

/** The chain of `--pipeline templates`: it runs the templates that the content holds. */
export function templatesChain(
  options: TemplateOptions = {},
  xpm: XpmOptions = {},
  _richText: RichTextOptions = {},
): Chain {
  const engine: Engine = {
    registry: new Registry(options, xpm),
    dreamweaver(item) {
      throw new BlockpressError("UNPORTED_BLOCK", `"${item.title}" is a Dreamweaver template, which cannot run.`, item);
    },
  };
  const runPageTemplate = defineBlock({
    name: "Run Page Template",
    reads: ["Page"],
    writes: ["Output"],
    run: (pkg, context) => new TemplateRender(engine, pkg, context).renderPage(),
  });
  return defineChain("templates", [runPageTemplate, writeOutput, writeLabels]);
}
