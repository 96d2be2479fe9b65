import { basename } from "node:path";
import { type Block, defineBlock } from "../../pipeline/index.ts";
import { isCode } from "../../support/page-kinds.ts";
import { absolutePath } from "../../support/paths.ts";
import { cacheKeyOfPorts, type DwtOptions } from "./options.ts";
import { codePackages, renders } from "./render.ts";

/** A block that runs a Dreamweaver template and pushes the result as `Output`. It is named after the file. */
export function dwt(file: string | URL, options: DwtOptions = {}): Block {
  return defineBlock({
    name: basename(absolutePath(file)),
    writes: ["Output"],
    cacheKey: cacheKeyOfPorts(options),
    // The public API exports `dwt`, and a run that does not use it should not load the engine.
    async setup(config) {
      const [{ createEngine, TemplateRender }, { dwtFromFile }] = await Promise.all([
        import("./engine.ts"),
        import("./dwt/block.ts"),
      ]);
      return { TemplateRender, engine: createEngine(config, options), template: dwtFromFile(file, options) };
    },
    async run(pkg, context, _parameters, { TemplateRender, engine, template }) {
      // As a port, it is part of a render that has begun.
      const own = renders.has(pkg) ? undefined : new TemplateRender(engine, pkg, context);
      // A file of markup serves every page of the chain, and may be published under another extension.
      if (own && isCode(context.outline.extension) && !/<\/[a-z]/i.test(context.readFile(absolutePath(file))))
        codePackages.add(pkg);
      await template.run(pkg, context, { SelectedRepeatingRegion: "" });
      await own?.resolveOutput();
      if (own) renders.delete(pkg);
    },
  });
}
