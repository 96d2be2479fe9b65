import { defineBlock } from "../../pipeline/block.ts";
import { type Chain, defineChain } from "../../pipeline/chain.ts";
import { publishDataPresentations } from "../dxa/index.ts";
import type { RichTextOptions } from "../rich-text/resolve-rich-text.ts";
import { writeLabels } from "../write-labels.ts";
import type { XpmOptions } from "../xpm/index.ts";
import { createEngine } from "./create-engine.ts";
import { TemplateRender } from "./engine.ts";
import { cacheKeyOfPorts, type TemplateOptions } from "./options.ts";
import { writeOutput } from "./write-output.ts";

export type { TemplateOptions } from "./options.ts";
export { unportedBlocks } from "./unported.ts";

/** The chain of `--pipeline templates`: it runs the templates that the content holds. */
export function templatesChain(
  options: TemplateOptions = {},
  xpm: XpmOptions = {},
  richText: RichTextOptions = {},
): Chain {
  const engine = createEngine(options, xpm, richText.trusted ?? false);
  const runPageTemplate = defineBlock({
    name: "Run Page Template",
    reads: ["Page"],
    writes: ["Output"],
    cacheKey: cacheKeyOfPorts(options),
    run: (pkg, context) => new TemplateRender(engine, pkg, context).renderPage(),
  });
  return defineChain("templates", [runPageTemplate, writeOutput, publishDataPresentations, writeLabels]);
}
