// The pattern of DD4T's blocks: read the model from `Output`, or build it if there is none; change it; write it back.

import type { Block, Package, PageContext } from "../../../pipeline/index.ts";
import { isJsonModel, type TextItem, textItem } from "../output.ts";
import { generationOf } from "./generation.ts";
import { ModelBuild } from "./model/build.ts";
import { componentOf } from "./model/component.ts";
import { type Flavor, type Form, optionsOf } from "./model/options.ts";
import { pageOf } from "./model/page.ts";
import { type Component, componentIn, isPage, type Model, type Page } from "./model/types.ts";
import { readModel, writeModel } from "./output/text.ts";
import type { MODEL_PARAMETERS } from "./parameters.ts";

type ModelBlock = Block<typeof MODEL_PARAMETERS>["run"];

interface ModelBlockDefinition {
  isForPage: boolean;
  /** Absent if the building block's generation decides. */
  flavor?: Flavor;
  create(build: ModelBuild): Model | Promise<Model>;
  /** Absent in a generating block. */
  change?(model: Model, build: ModelBuild): void | Promise<void>;
}

export function modelBlock({ isForPage, flavor, create, change }: ModelBlockDefinition): ModelBlock {
  return async (pkg, context, parameters) => {
    const output = textItem(pkg, "Output");
    const read = output && readOutput(output);
    const found = read && isPage(read.model) === isForPage ? read : undefined;
    if (output && !found && change) return leaveAlone(output, context);
    const options = optionsOf(parameters, found?.form.generation ?? flavor ?? generationOf(pkg, context), context);
    const build = new ModelBuild(pkg, context, options);
    const model = found?.model ?? (await create(build));
    await change?.(model, build);
    const form = found?.form ?? options;
    if (output && found) pkg.remove(output);
    const Format = form.isCompressed ? "Base64" : form.format;
    pkg.push("Output", "text", writeModel(model, form), { Format, DD4T: `${form.generation}.x` });
  };
}

export function pageBlock(change: (page: Page, build: ModelBuild) => void | Promise<void>): ModelBlock {
  return modelBlock({ isForPage: true, create: pageOf, change });
}

export function componentBlock(change: (component: Component, build: ModelBuild) => void): ModelBlock {
  return modelBlock({
    isForPage: false,
    create: renderedComponent,
    change: (model: Exclude<Model, Page>, build) => change(componentIn(model), build),
  });
}

/** It has a build of its own, so that no link to it shares the object that later blocks change. */
export function renderedComponent(build: ModelBuild): Component {
  return componentOf(build.pkg.value("Component", "component"), build.options.level, build.fresh(), true);
}

/** XML without fields looks the same in both generations, so the block that wrote it has noted which it is. */
function readOutput({ value, properties }: TextItem): { model: Model; form: Form } | undefined {
  const read = readModel(value);
  return read && properties.DD4T === "2.x" ? { ...read, form: { ...read.form, generation: 2 } } : read;
}

/** DXA's finish actions also follow R2 templates, whose binaries are published already. */
function leaveAlone(output: TextItem, context: PageContext): void {
  if (isJsonModel(output) && !output.properties.DD4T) return;
  const message =
    "Output is not the DD4T model that this block changes, so it is left as it is. Put the block after the one that generates the model, and before any converter.";
  context.warn("BAD_OUTPUT", message);
}

/** The `Output` that a block is to rewrite as text. Warns if there is none. */
export function outputTo(verb: string, pkg: Package, context: PageContext): TextItem | undefined {
  const output = textItem(pkg, "Output");
  const message = `There is no Output to ${verb}. Move this block after the one that makes it.`;
  if (!output) context.warn("MISSING_PACKAGE_ITEM", message);
  return output;
}
