import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Block, defineBlock } from "../../pipeline/block.ts";
import { defineChain, type Step } from "../../pipeline/chain.ts";
import type { XpmOptions } from "../xpm/index.ts";
import type { Engine, TemplateRender } from "./engine.ts";
import { cacheKeyOfPorts, type TemplateOptions } from "./options.ts";
import { renders } from "./render.ts";

export interface DwtOptions extends TemplateOptions {
  /** A `.dwt` file for the presentations whose component template is absent or has no source. */
  componentTemplate?: string | URL | undefined;
  /** Keep scripts, event handlers and `javascript:` URLs in rich text. Default: false. */
  trusted?: boolean | undefined;
}

interface Loaded {
  template: Block;
  engine: Engine;
  Render: typeof TemplateRender;
}

/** What the config says for all templates. */
interface Inherited extends DwtOptions {
  xpm?: XpmOptions | undefined;
}

/** By `run`, which a copy of a block keeps. */
const definitions = new WeakMap<Block["run"], { file: string | URL; options: DwtOptions }>();

/** A block that runs a Dreamweaver template and pushes the result as `Output`. It is named after the file. */
export function dwt(file: string | URL, options: DwtOptions = {}): Block {
  const portsKey = cacheKeyOfPorts(options);
  let loading: Promise<Loaded> | undefined;
  const loaded = (): Promise<Loaded> => {
    loading ??= load(file, options);
    return loading;
  };
  const block = defineBlock({
    name: basename(pathOf(file)),
    writes: ["Output"],
    // The engine defines facts, which must be known before the last run's record is checked against them.
    cacheKey: portsKey && (() => loaded().then(portsKey)),
    async run(pkg, context) {
      const { template, engine, Render } = await loaded();
      // As a port, it is part of a render that has begun.
      const own = renders.has(pkg) ? undefined : new Render(engine, pkg, context);
      await template.run(pkg, context, { SelectedRepeatingRegion: "" });
      if (own) renders.delete(pkg);
    },
  });
  definitions.set(block.run, { file, options });
  return block;
}

/** The steps, with each `dwt` block given the config's options. Its own come first. */
export function withTemplateOptions(steps: readonly Step[], inherited: Inherited): Step[] {
  return steps.map((step) => {
    if (step?.kind === "chain") return defineChain(step.name, withTemplateOptions(step.steps, inherited));
    return step?.kind === "page" ? inheriting(step, inherited) : step;
  });
}

/** Any block but one from `dwt` stays as it is. */
export function inheriting(block: Block, inherited: Inherited): Block {
  const definition = definitions.get(block?.run);
  if (!definition) return block;
  const { file, options } = definition;
  const merged: Inherited = {
    ...inherited,
    ...options,
    functions: { ...inherited.functions, ...options.functions },
    ports: { ...inherited.ports, ...options.ports },
    skip: [...(inherited.skip ?? []), ...(options.skip ?? [])],
  };
  return { ...dwt(file, merged), name: block.name };
}

/** The public API exports `dwt`, and a run that does not use it should not load the engine. */
async function load(file: string | URL, options: Inherited): Promise<Loaded> {
  const [{ createEngine }, { TemplateRender: Render }, { dwtFromFile }] = await Promise.all([
    import("./create-engine.ts"),
    import("./engine.ts"),
    import("../dwt/block.ts"),
  ]);
  const engine = createEngine(options, options.xpm ?? {}, options.trusted ?? false);
  const blockOf = (each: string | URL): Block => dwtFromFile(pathOf(each), engine.dwt);
  const defaultComponentTemplate = options.componentTemplate ? blockOf(options.componentTemplate) : undefined;
  return { template: blockOf(file), engine: { ...engine, defaultComponentTemplate }, Render };
}

function pathOf(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : resolve(file);
}
