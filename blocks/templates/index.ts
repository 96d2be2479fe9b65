import { defineBlock, defineChain } from "../../pipeline/index.ts";
import { writeLabels } from "../site/write-labels.ts";
import { publishDataPresentations } from "./dxa/index.ts";
import { createEngine, TemplateRender } from "./engine.ts";
import { writeOutput } from "./write-output.ts";

export type { TemplateOptions } from "./options.ts";
export { unportedBlocks } from "./unported.ts";

const runPageTemplate = defineBlock({
  name: "Run Page Template",
  reads: ["Page"],
  writes: ["Output"],
  setup: (config) => createEngine(config),
  run: (pkg, context, _parameters, engine) => new TemplateRender(engine, pkg, context).renderPage(),
});

/** The chain of `--pipeline templates`: it runs the templates that the content holds. */
export const templatesChain = defineChain("templates", [
  runPageTemplate,
  writeOutput,
  publishDataPresentations,
  writeLabels,
]);
