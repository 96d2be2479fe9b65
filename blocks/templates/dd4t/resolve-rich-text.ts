import {
  type Package,
  type PageContext,
  type RawField,
  type Site,
  type ValuesOf,
  xml,
} from "../../../pipeline/index.ts";
import { partsOf } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { addressOf } from "../dxa/items.ts";
import { NO_ITEM } from "../links.ts";
import { outputTo } from "./change-model.ts";
import type { RICH_TEXT_PARAMETERS } from "./parameters.ts";

// As they stand inside a JSON string.
const DECLARATION = ` xmlns=\\"${xml.XHTML_NAMESPACE}\\"`;
const NEW_LINK = /xlink:href=\\"(tcm:\d+-\d+)\\"(?! data-schemaUri)/g;

/** DXA 1.x's Resolve Rich Text: describes the multimedia that rich text links to. It edits the JSON as text. */
export function resolveRichText(
  pkg: Package,
  context: PageContext,
  { multimediaLinkAttributes }: ValuesOf<typeof RICH_TEXT_PARAMETERS>,
): void {
  const output = outputTo("resolve", pkg, context);
  if (!output) return;
  const names = partsOf(multimediaLinkAttributes, ",");
  output.value = output.value.replaceAll(DECLARATION, "").replace(NEW_LINK, (link, id: string) => {
    const attributes = dataOf(id, names, context).map(([name, value]) => ` data-${name}="${escapeHtml(value)}"`);
    return link + JSON.stringify(attributes.join("")).slice(1, -1);
  });
}

/** The `data-` attributes of a link to a component: none unless it is multimedia. */
function dataOf(id: string, names: readonly string[], site: Site): [string, string][] {
  const binary = site.binary(id);
  const item = binary && site.item(id);
  if (!binary || !item) return [];
  const { schema, metadata } = site.rawFields(item);
  return [
    ["schemaUri", schema?.id ?? NO_ITEM],
    ["multimediaFileName", binary.fileName],
    ["multimediaFileSize", String(binary.fileSize)],
    ["multimediaMimeType", binary.mimeType],
    ...(xml.metadataOf(item.data) ? namedValues(metadata, names, site) : []),
  ];
}

function namedValues(fields: readonly RawField[], names: readonly string[], site: Site): [string, string][] {
  const own = names.flatMap((name): [string, string][] => {
    const field = fields.find(({ definition }) => definition.name === name);
    return field ? [[name, firstValue(field, site)]] : [];
  });
  const embedded = fields.filter(({ definition, values }) => definition.type === "embedded" && values.length > 0);
  return own.concat(embedded.flatMap((field) => namedValues(site.embeddedFields(field, field.values[0]), names, site)));
}

function firstValue(field: RawField, site: Site): string {
  const [value] = field.values;
  const { type } = field.definition;
  if (!value || type === "embedded") return "";
  if (type === "keyword") return site.keyword(field, value)?.title ?? xml.textOf(value);
  if (type === "multimediaLink") return site.follow(value, field.origin)?.title ?? "";
  return xml.hrefOf(value) ? (addressOf(site, value, field.origin) ?? "") : xml.textOf(value);
}
