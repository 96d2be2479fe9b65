// A model as the text of `Output`: JSON or XML, and maybe compressed.

import { attempt } from "../../../../support/diagnostics.ts";
import { compress, decompressed } from "../../compression.ts";
import { replaceTcdlTags } from "../../tcdl/tags.ts";
import type { Form } from "../model/options.ts";
import { type Component, componentIn, isPage, type Model } from "../model/types.ts";
import { fromXml, toXml } from "./xml.ts";
import { parseData } from "./xml-tree.ts";

const INDEX_DATA = /<!-- INDEX-DATA-START:.*?:INDEX-DATA-END -->/s;

export function writeModel(model: Model, { format, generation, isCompressed }: Form): string {
  const text = format === "JSON" ? JSON.stringify(model) : toXml(model, generation);
  return isCompressed ? compress(text) : text;
}

/** The DD4T model in a text, and its form as far as the text shows it. Nothing for any other text. */
export function readModel(output: string): { model: Model; form: Form } | undefined {
  const text = decompressed(output).trim();
  const isCompressed = text !== output.trim();
  // This spares the parsing of most other outputs.
  if (!text.includes("MetadataFields")) return undefined;
  const isJson = text.startsWith("{");
  const root = isJson ? undefined : parseData(text);
  const model: unknown = isJson ? attempt(() => JSON.parse(text)) : root && fromXml(root);
  if (!isModel(model)) return undefined;
  const generation = isJson || /<(KeywordValues|OrderOnPage)\b/.test(text) ? 2 : 1;
  return { model, form: { generation, format: isJson ? "JSON" : "XML", isCompressed } };
}

/** The component in a component template's output, and the search index's comment beside it. */
export function readRendered(output: string): { component: Component; indexData: string } | undefined {
  // Editors' text in JSON may look like a tag or that comment, so nothing is removed from an output that is all JSON.
  const whole = output.startsWith("{") ? readModel(output) : undefined;
  const model = (whole ?? readModel(replaceTcdlTags(output.replace(INDEX_DATA, ""), () => "")))?.model;
  if (!model || isPage(model)) return undefined;
  return { component: componentIn(model), indexData: whole ? "" : (INDEX_DATA.exec(output)?.[0] ?? "") };
}

function isModel(value: unknown): value is Model {
  const has = (object: unknown, ...keys: string[]): boolean =>
    typeof object === "object" && object !== null && keys.every((key) => key in object);
  const component = has(value, "Component") ? (value as { Component: unknown }).Component : value;
  return (
    has(component, "Id", "Fields", "MetadataFields") || has(value, "Id", "ComponentPresentations", "MetadataFields")
  );
}
