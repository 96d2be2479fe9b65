import {
  defineBlock,
  defineFact,
  type Entity,
  entitiesOf,
  type Fields,
  type FieldValue,
  type PageContext,
  type PageModel,
  valuesOf,
} from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { htmlOf } from "../../support/html-writer.ts";
import { mainPresentationOf } from "./grouping.ts";
import { RESOLVERS, WRITERS } from "./order.ts";
import { plainTextOf } from "./rich-text/to-html.ts";

const titleEndingFact = defineFact("ending of page titles", (site): string => {
  const separator = site.labels.get("core.pageTitleSeparator");
  const postfix = site.labels.get("core.pageTitlePostfix");
  return separator !== undefined && postfix ? separator + postfix : "";
});

/** Fills the page's `meta` and `title` from its metadata and its main entity, as DXA does. Links must be resolved. */
export const addPageMeta = defineBlock({
  name: "Add Page Meta",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  runsBefore: WRITERS,
  run({ model }, context) {
    const own = flattened(model.metadata, dictionary(), context);
    const main = own.title && own.description ? undefined : mainEntity(model, context);
    const standard = valuesOf(main?.metadata.standardMeta)[0];
    const described = typeof standard === "object" && standard.type === "embedded" ? standard.fields : undefined;
    const title = own.title ?? firstText(described?.name) ?? firstText(main?.fields.headline) ?? model.title;
    const description = own.description ?? firstText(described?.description);
    const [picture] = valuesOf(main?.fields.image);
    const image = own.image ?? (typeof picture === "object" ? metaText(picture, context) : undefined);

    own["twitter:card"] = "summary";
    own["og:title"] = title;
    own["og:type"] = "article";
    if (model.locale) own["og:locale"] = model.locale;
    if (description) own["og:description"] = description;
    if (image) own["og:image"] = image;
    own.description = description ?? title;
    // Values that an earlier block has set win.
    model.meta = Object.assign(own, model.meta);
    model.title = title + context.get(titleEndingFact);
  },
});

/** Adds fields to `meta` as text. Embedded fields keep their own names, and the values of one name are joined. */
function flattened(fields: Fields, meta: Record<string, string>, context: PageContext): Record<string, string> {
  for (const name in fields) {
    for (const value of valuesOf(fields[name])) {
      if (typeof value === "object" && value.type === "embedded") flattened(value.fields, meta, context);
      const isProse = name === "title" || name === "description";
      const text = (isProse ? firstText(value) : undefined) ?? metaText(value, context);
      if (text) meta[name] = name in meta ? `${meta[name]}, ${text}` : text;
    }
  }
  return meta;
}

function metaText(value: FieldValue, context: PageContext): string | undefined {
  if (typeof value !== "object") return String(value).trim();
  switch (value.type) {
    case "keyword":
      return value.description || (value.id && context.item(value.id)?.title) || value.title;
    case "entity":
      return value.media?.url ?? value.pageUrl;
    case "link":
      return value.url;
    case "richText":
      return htmlOf(value.tree);
    default:
      return undefined;
  }
}

/** A title or description is shown as it is, so rich text gives its words without their markup. */
function firstText(field: FieldValue | FieldValue[] | undefined): string | undefined {
  const [value] = valuesOf(field);
  const text = typeof value === "object" && value.type === "richText" ? plainTextOf(value.tree) : value;
  return (typeof text === "string" && text.trim()) || undefined;
}

function mainEntity(model: PageModel, context: PageContext): Entity | undefined {
  const main = mainPresentationOf(context.outline, context);
  return main && entitiesOf(model).find(({ id }) => id === main.componentId);
}
