import type { Root } from "hast";
import { defineBlock, eachElement, type PageContext, type RichText, visit } from "../../../pipeline/index.ts";
import { RESOLVERS, WRITERS } from "../order.ts";
import { loadPlugins, type Plugins } from "../plugins.ts";

/** Runs `richText.pluginsAfterLinks` on every rich text field. By now it is ordinary HTML, with no TCM URI in it. */
export const runRichTextPlugins = defineBlock({
  name: "Run Rich Text Plugins",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  runsBefore: WRITERS,
  setup: ({ richText }) => loadPlugins(richText?.pluginsAfterLinks),
  async run({ model }, context, _parameters, plugins) {
    if (!plugins) return;
    const fields: RichText[] = [];
    visit(model, { richText: (field) => fields.push(field) });
    await Promise.all(fields.map((field) => transform(field, plugins, context)));
  },
});

/** Runs `richText.plugins` on a field whose links are still TCM URIs, and warns if they take one off its element. */
export async function transformUnresolved(field: RichText, plugins: Plugins, context: PageContext): Promise<void> {
  const before = addressCounts(field.tree);
  await transform(field, plugins, context);
  const after = addressCounts(field.tree);
  if (after.items >= before.items || after.missing <= before.missing) return;
  const message = `A plugin took a TCM URI off a link or an image in ${field.source.path}, before it could be resolved. Move the plugin to richText.pluginsAfterLinks.`;
  context.warn("LINK_DROPPED", message, field.source);
}

async function transform(field: RichText, plugins: Plugins, context: PageContext): Promise<void> {
  field.tree = await plugins(field.tree, field.source.file, field.source, context);
}

/**
 * Counts the elements that link to an item and those with no address. Elements cannot be compared one by one, since a
 * plugin may return a copy.
 */
function addressCounts(tree: Root): { items: number; missing: number } {
  const counts = { items: 0, missing: 0 };
  eachElement(tree, ({ properties: { href, src } }) => {
    const address = href ?? src;
    if (!address) counts.missing++;
    else if (String(address).startsWith("tcm:")) counts.items++;
  });
  return counts;
}
