// Node 20 copies an object that starts with a spread in a way of its own. Each property that is then added to the copy
// costs ten times as much, and makes a new hidden class that slows down every function that reads it. An empty spread
// in front means the same and avoids that, so the source can stay plain.

/** A bundler plugin that turns `{ ...a, b }` into `{ ...null, ...a, b }`. */
export const plainSpreads = {
  name: "plain-spreads",
  // Last of all, since the bundler would take an empty spread out again.
  generateBundle(_options, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      const starts = leadingSpreads(this.parse(chunk.code), []).sort((a, b) => a - b);
      const pieces = [0, ...starts].map((start, index) => chunk.code.slice(start, starts[index]));
      chunk.code = pieces.join("...null, ");
    }
  },
};

function leadingSpreads(node, starts) {
  if (node?.type === "ObjectExpression" && node.properties[0]?.type === "SpreadElement")
    starts.push(node.properties[0].start);
  if (typeof node === "object") for (const key in node) leadingSpreads(node[key], starts);
  return starts;
}
