import { defineBlock } from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { shortTitle } from "../../support/titles.ts";
import { buildRegions } from "./build-regions.ts";
import { templateOf, viewOf } from "./grouping.ts";
import { EXTRACTORS } from "./order.ts";
import { placementIn } from "./placement.ts";

/** Reads the extracted presentations into `Model`, the tree that all later blocks work on. */
export const buildPageModel = defineBlock({
  name: "Build Page Model",
  reads: ["Page"],
  runsAfter: EXTRACTORS,
  writes: ["Model"],
  run(pkg, context) {
    const page = pkg.value("Page", "page");
    const template = templateOf(page, context);
    const { schema, metadata } = context.fields(page);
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
