import { defineBlock, plainTextOf, visit } from "blockpress";

/** Adds readingMinutes to each page's JSON. */
export const readingTime = defineBlock({
  name: "Reading Time",
  reads: ["Model"],
  parameters: { wordsPerMinute: { type: "number", default: 220 } },
  run({ model }, _context, { wordsPerMinute }) {
    let words = 0;
    visit(model, {
      richText({ tree }) {
        words += plainTextOf(tree).match(/\S+/g)?.length ?? 0;
      },
    });
    model.extra = { ...model.extra, readingMinutes: Math.ceil(words / wordsPerMinute) };
  },
});
