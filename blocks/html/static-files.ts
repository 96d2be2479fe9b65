// The config's `static` folder, which goes to the store's root.

import { join } from "node:path";
import { defineFact, defineSiteBlock } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { keepsRoot } from "./sites.ts";

/** Their unescaped paths in the store, with a leading slash. Copy Static Files reports a folder that cannot be read. */
export const staticFilesFact = defineFact("list of static files", (site): string[] => {
  const folder = site.config.static;
  const names = folder === undefined ? [] : (ifReadable(() => site.listFiles(folder)) ?? []);
  return names.map((name) => `/${name.normalize("NFC")}`);
});

/** Each file is a variant, so that an edit to one copies no other. */
export const copyStaticFiles = defineSiteBlock({
  name: "Copy Static Files",
  run(context) {
    const { config, variant } = context;
    if (config.static === undefined) return;
    if (variant !== undefined) context.emit(variant.normalize("NFC"), context.readBytes(join(config.static, variant)));
    else if (keepsRoot(context)) for (const name of context.listFiles(config.static)) context.addVariant(name);
  },
});
