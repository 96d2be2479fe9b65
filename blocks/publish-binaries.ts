import { defineBlock } from "../pipeline/block.ts";

/** Publishes the file of every binary item in the Package, and notes its URL in the item's `PublishedPath`. */
export const publishBinaries = defineBlock({
  name: "Publish Binaries",
  run(pkg, context) {
    for (const { value, properties } of pkg.ofType("binary")) {
      const url = properties.PublishedPath ?? context.publishBinary(value);
      if (url) properties.PublishedPath = url;
    }
  },
});
