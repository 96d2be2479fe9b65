import type { Entity } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { entitiesOf, type Model, splitName } from "./model.ts";

/** Where a property's values are in their component. */
export interface PropertyPaths {
  field: string;
  /** One for each value. */
  values: string[];
}

/** What the mapper knows about a model's values, beyond the values. */
export interface Provenance {
  model: Model;
  /** The component that was mapped, if it was one. Its `model` is these values. */
  entity?: Entity;
  /** By property. Only on staging, and only for a presentation's own fields. */
  paths?: Map<string, PropertyPaths>;
}

// A symbol stays out of the JSON, and goes along when a builder spreads a model into a new one.
const PROVENANCE = Symbol("provenance");

export function setProvenance(values: object, provenance: Provenance): void {
  (values as { [PROVENANCE]?: Provenance })[PROVENANCE] = provenance;
}

/** Absent for an object that the mapper did not make. */
export function provenanceOf(values: object): Provenance | undefined {
  return (values as { [PROVENANCE]?: Provenance })[PROVENANCE];
}

/** The XPath of a property's field or, given an index, of one of its values. `fieldComment` completes it. */
export function xpathOf(values: object, name: string, index?: number): string | undefined {
  const paths = provenanceOf(values)?.paths?.get(name);
  return index === undefined ? paths?.field : (paths?.values[index] ?? (index === 0 ? paths?.field : undefined));
}

interface Rdfa {
  attributes: { prefix: string; typeof: string } | undefined;
  properties: Map<string, string | undefined>;
}

const rdfaByModel = new WeakMap<Model, Rdfa>();

/** The RDFa attributes for the element that shows a model, if it has public entities. */
export function rdfaOf(values: object): Rdfa["attributes"] {
  return rdfaFor(values)?.attributes;
}

/** The RDFa `property` for the element that shows one of a model's properties, if it has public candidates. */
export function rdfaPropertyOf(values: object, name: string): string | undefined {
  return rdfaFor(values)?.properties.get(name);
}

function rdfaFor(values: object): Rdfa | undefined {
  const model = provenanceOf(values)?.model;
  return model && getOrCreate(rdfaByModel, model, () => describe(model));
}

function describe(model: Model): Rdfa {
  const entities = entitiesOf(model).filter((entity) => entity.public && entity.prefix && entity.vocabulary);
  const isPublic = (candidate: string): boolean => {
    const [prefix, field] = splitName(candidate);
    return entities.some((entity) => entity.prefix === prefix) && !field.startsWith("_");
  };
  const prefix = [...new Set(entities.map((each) => `${each.prefix}: ${each.vocabulary}`))].join(" ");
  const types = entities.map((each) => `${each.prefix}:${each.name}`).join(" ");
  const properties = Object.entries(model.properties).map(
    ([name, { candidates }]) => [name, candidates?.filter(isPublic).join(" ") || undefined] as const,
  );
  return { attributes: prefix ? { prefix, typeof: types } : undefined, properties: new Map(properties) };
}
