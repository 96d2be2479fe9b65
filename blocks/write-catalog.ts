import { defineSiteBlock } from "../pipeline/block.ts";

export const writeCatalog = defineSiteBlock({ name: "Write Catalog", run() {} });
