import { defineSiteBlock, storePaths } from "../../pipeline/index.ts";
import { compareText, dictionary } from "../../support/collections.ts";

/** Writes `labels/<n>.json`, the publication's flat map of key to text. */
export const writeLabels = defineSiteBlock({
  name: "Write Labels",
  run(context) {
    const labels = [...context.labels.all()].sort(([a], [b]) => compareText(a, b));

    context.emit(storePaths.labels(context.publication.number), `${JSON.stringify(dictionary(labels), null, 2)}\n`);
  },
});
