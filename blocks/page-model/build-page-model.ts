import { defineBlock } from "../../pipeline/block.ts";
import { shortTitle } from "../../pipeline/content/item.ts";
import { dictionary } from "../../support/collections.ts";
import { buildRegions } from "./build-regions.ts";
import { templateOf, viewOf } from "./grouping.ts";
import { ModelReader } from "./model-reader.ts";
import { placementIn } from "./placement.ts";

/** Reads the extracted presentations into `Model`, the tree that all later blocks work on. */
export const buildPageModel = defineBlock({
  name: "Build Page Model",
  reads: ["Page"],
  writes: ["Model"],
  run(pkg, context) {
    const page = pkg.value("Page", "page");
    const template = templateOf(page, context);
    const schemaId = page.metadataSchemaId ?? page.regionSchemaId;
    const { schema, metadata } = new ModelReader(context).metadata(page.metadata, schemaId, page);
    pkg.push("Model", "model", {
      id: page.id,
      url: page.url,
      title: shortTitle(page.title),
      locale: context.locale,
      view: viewOf(template, page.missingTemplate),
      template,
      meta: dictionary<string>(),
      schema,
      metadata,
      regions: buildRegions({ page, placement: placementIn(pkg, page), prefix: "", context }),
    });
  },
});
