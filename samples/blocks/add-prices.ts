import { defineBlock, entitiesOf, type ModelOf } from "blockpress";
import { Tea } from "../shop/models.ts";

const PRICES = new URL("../prices.json", import.meta.url);

/** Fills what the CMS does not know of a tea. Editing the price file republishes only the pages that show one. */
export const addPrices = defineBlock({
  name: "Add Prices",
  reads: ["Model"],
  run(pkg, context) {
    for (const { model } of entitiesOf(pkg.model)) {
      if (model?.$type !== Tea.name) continue;
      const tea = model as ModelOf<typeof Tea>;
      const offer = JSON.parse(context.readFile(PRICES))[tea.sku ?? ""];
      if (offer) Object.assign(tea, { price: offer.price, inStock: offer.stock > 0 });
      else context.warn("NO_PRICE", `prices.json has no "${tea.sku}".`);
    }
  },
});
