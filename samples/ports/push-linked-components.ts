import { defineBlock, type Item, type PageContext, type RawField } from "blockpress";

/** Pushes each component that `Component` links to, named by its field's path: `author`, `teasers[1].image`. */
export const pushLinkedComponents = defineBlock({
  name: "Push Linked Components",
  reads: ["Component"],
  run(pkg, context) {
    const { fields, metadata } = context.rawFields(pkg.value("Component", "component"));
    for (const [name, component] of [...linked(context, fields, ""), ...linked(context, metadata, "Metadata.")]) {
      pkg.push(name, "component", component);
    }
  },
});

function* linked(context: PageContext, fields: readonly RawField[], prefix: string): Generator<[string, Item]> {
  for (const field of fields) {
    const { name, type, isMultiValue } = field.definition;
    for (const [index, value] of field.values.entries()) {
      const path = prefix + name + (isMultiValue ? `[${index}]` : "");
      if (type === "embedded") yield* linked(context, context.embeddedFields(field, value), `${path}.`);
      if (type !== "componentLink" && type !== "multimediaLink") continue;
      const component = context.follow(value, field.origin);
      if (component) yield [path, component];
    }
  }
}
