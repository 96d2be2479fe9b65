import { uncapitalized } from "../../support/titles.ts";
import { CORE_VOCABULARY, lineageOf, type Model, type SemanticEntity, splitName } from "./model.ts";
import type { Property } from "./property.ts";
import type { Term } from "./semantics.ts";

export const SELF = "_self";
export const ITEMS = "_items";

/** One name under which a property looks for a field. */
export interface Candidate {
  /** As it is written. Empty if it is a default name. */
  prefix: string;
  name: string;
  /** Absent if it matches by XML name alone. */
  types: Term[] | undefined;
}

export function termOf({ name, vocabulary = CORE_VOCABULARY }: SemanticEntity): Term {
  return { vocabulary, name };
}

/** The types for which a model may be chosen: its name, and the entities that it declares itself. */
export function ownTypesOf(model: Model): Term[] {
  return [model, ...model.entities].map(termOf);
}

/** A property's candidates in order, default names included. */
export function candidatesOf(model: Model, name: string, property: Property): Candidate[] {
  if (["all", "allKeywords", "ignored"].includes(property.kind)) return [];
  const lineage = lineageOf(model);
  const owner = lineage.findLast((each) => each.properties[name] === property) ?? model;
  const typesOf = (prefix: string): Term[] | undefined => {
    if (!prefix && owner.entities.length === 0) return undefined;
    return lineage.flatMap((each) => {
      const declared = each.entities.filter((entity) => (entity.prefix ?? "") === prefix);
      return (declared.length > 0 || prefix ? declared : [each]).map(termOf);
    });
  };
  const written = property.candidates.map(splitName);
  const defaults = owner.mapAll && written.every(([prefix]) => prefix) ? defaultNames(name, property.isList) : [];
  return [...written, ...defaults.map((each) => ["", each] as const)].map(([prefix, field]) => ({
    prefix,
    name: field,
    types: typesOf(prefix),
  }));
}

/** The field names to try by default. DXA tries only the singular for a list, and so misses a field `tags`. */
function defaultNames(name: string, isList: boolean): string[] {
  const lowered = uncapitalized(name);
  return isList && lowered.endsWith("s") ? [lowered.slice(0, -1), lowered] : [lowered];
}
