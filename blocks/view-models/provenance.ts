import type { Entity } from "../../pipeline/index.ts";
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
  entity?: Entity | undefined;
  /** By property. Only on staging, and only for a presentation's own fields. */
  paths?: Map<string, PropertyPaths> | undefined;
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

/** The RDFa attributes for the element that shows a model, if it has public entities. */
export function rdfaOf(values: object): { prefix: string; typeof: string } | undefined {
  const entities = publicEntitiesOf(values);
  if (entities.length === 0) return undefined;
  const prefixes = new Set(entities.map(({ prefix, vocabulary }) => `${prefix}: ${vocabulary}`));
  return { prefix: [...prefixes].join(" "), typeof: entities.map(({ prefix, name }) => `${prefix}:${name}`).join(" ") };
}

/** The RDFa `property` for the element that shows one of a model's properties, if it has public candidates. */
export function rdfaPropertyOf(values: object, name: string): string | undefined {
  const prefixes = publicEntitiesOf(values).map(({ prefix }) => prefix);
  const isPublic = (candidate: string): boolean => {
    const [prefix, field] = splitName(candidate);
    return prefixes.includes(prefix) && !field.startsWith("_");
  };
  return provenanceOf(values)?.model.properties[name]?.candidates?.filter(isPublic).join(" ") || undefined;
}

function publicEntitiesOf(values: object): Model["entities"] {
  const model = provenanceOf(values)?.model;
  return model ? entitiesOf(model).filter((entity) => entity.public && entity.prefix && entity.vocabulary) : [];
}
