import { defineBlock, entitiesOf } from "../../../pipeline/index.ts";
import { WRITERS } from "../../page/order.ts";
import type { Values } from "../module.ts";
import { Teaser } from "./models.ts";

/** As in DXA, a list's result that has no name of its own goes by its component's title. */
export const nameListedTeasers = defineBlock({
  name: "Name Listed Teasers",
  reads: ["Model"],
  runsAfter: ["Map View Models"],
  runsBefore: WRITERS,
  run({ model }) {
    for (const list of entitiesOf(model)) {
      if (!list.items) continue;
      for (const item of list.items) name(item.model, item.title);
      // The list's model has its own copies, which carry their titles.
      for (const value of Object.values(list.model ?? {}).flat()) name(value, (value as Values | undefined)?.title);
    }
  },
});

function name(value: unknown, title: unknown): void {
  const teaser = value as Values | undefined;
  if (title && teaser?.$type === Teaser.name) teaser.headline ??= title;
}
