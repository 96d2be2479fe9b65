import { type RawField, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { isDate, isDecimal } from "../../../../support/field-values.ts";
import { isScriptUrl } from "../../../page/rich-text/scripts.ts";
import { warnDropped } from "../../../page/rich-text/warn-dropped.ts";
import { addressOf } from "../../dxa/items.ts";
import type { ModelBuild } from "./build.ts";
import type { Field } from "./types.ts";

const DATE_PARTS = /^([\d-]{10})(?:T(\d\d:\d\d)(:\d\d)?(\.\d{1,7})?)?/;

/** Adds one value of a text, external link, number or date field. */
export function addPlainValue(field: Field, value: XmlElement, raw: RawField, build: ModelBuild): void {
  const { type } = raw.definition;
  if (type === "number" || type === "date") addNumberOrDate(field, value, raw, build);
  else if (type === "externalLink") addAddress(field, value, raw, build);
  else field.Values.push(xml.textOf(value));
}

function addAddress(field: Field, value: XmlElement, { origin }: RawField, { context }: ModelBuild): void {
  const address = xml.hrefOf(value) ? addressOf(context, value, origin) : xml.textOf(value).trim();
  if (!address) return;
  if (isScriptUrl(address) && !context.config.richText?.trusted) warnDropped(["a script URL"], value, origin, context);
  else field.Values.push(address);
}

function addNumberOrDate(field: Field, value: XmlElement, { definition, origin }: RawField, build: ModelBuild): void {
  const text = xml.textOf(value).trim();
  const hasText = !build.options.omits.valueLists;
  if (definition.type === "number" && isDecimal(text) && Number.isFinite(Number(text))) {
    field.NumericValues.push(Number(text));
    if (hasText) field.Values.push(String(Number(text)));
  } else if (definition.type === "date" && isDate(text)) {
    const [, day, time = "00:00", seconds = ":00", fraction = ""] = DATE_PARTS.exec(text) ?? [];
    const date = new Date(`${day}T${time}${seconds}Z`);
    field.DateTimeValues.push(date.toISOString().slice(0, 19) + fraction.replace(/\.?0*$/, ""));
    if (hasText) field.Values.push(inUsEnglish(date));
  } else if (text) {
    field.Values.push(text);
    const message = `"${text}" in the field "${field.Name}" of ${origin.path} is no ${definition.type}, so it is only in Values, as text. Correct it.`;
    build.context.warnOnce("DOUBTFUL_VALUE", message, { file: origin.file, line: value.line });
  }
}

/** As .NET writes it: `3/1/2020 2:05:00 PM`. What `Intl` writes differs between versions of Node. */
function inUsEnglish(date: Date): string {
  const [iso, hours] = [date.toISOString(), date.getUTCHours()];
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${iso.slice(0, 4)}`;
  return `${day} ${hours % 12 || 12}${iso.slice(13, 19)} ${hours < 12 ? "AM" : "PM"}`;
}
