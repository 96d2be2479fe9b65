import { labelsPath } from "../packages-store/format.ts";
import { defineSiteBlock } from "../pipeline/block.ts";
import { labelsFact } from "../pipeline/site/labels.ts";
import { compareText, dictionary } from "../support/collections.ts";

/** Writes `labels/<n>.json`, the publication's flat map of key to text. */
export const writeLabels = defineSiteBlock({
  name: "Write Labels",
  run(context) {
    const labels = [...context.get(labelsFact)].sort(([a], [b]) => compareText(a, b));
    const map = dictionary(labels.map(([key, { text }]) => [key, text]));
    context.emit(labelsPath(context.publication.number), `${JSON.stringify(map, null, 2)}\n`);
  },
});
