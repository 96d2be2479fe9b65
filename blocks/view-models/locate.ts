import { type Entity, type Fields, type FieldValue, valuesOf } from "../../pipeline/index.ts";
import type { Attempt } from "./plan.ts";
import type { PropertyPaths } from "./provenance.ts";
import { findField, type Route, type SemanticSchema } from "./semantics.ts";
import { fieldXPath, valueXPath } from "./xpaths.ts";

/** The fields from which one model is filled. */
export interface Scope {
  semantics: SemanticSchema;
  fields: Fields;
  metadata: Fields;
  /** The schemas of inherited metadata, nearest first. */
  inherited: readonly SemanticSchema[];
  /** What `_self` stands for. */
  self: Entity | undefined;
  /** What `_items` stands for. */
  items?: Entity[];
  /** The XPaths of `fields` and `metadata`, if paths are kept. */
  xpaths?: { fields: string; metadata: string };
}

/** The field that a candidate has found. It may be empty. */
export interface Located {
  name: string;
  values: FieldValue[];
  /** The semantics of its embedded values. */
  inner?: SemanticSchema;
  paths?: PropertyPaths;
}

/** Looks in the schema, then in those of inherited metadata, then among the fields that no schema declares. */
export function locate({ name, types, route, matchesByName }: Attempt, scope: Scope): Located | undefined {
  if (route) {
    const part = route[0]?.isMetadata ? "metadata" : "fields";
    return follow(route, scope[part], scope.xpaths?.[part]);
  }
  for (const semantics of scope.inherited) {
    const inherited = findField(semantics, name, types);
    if (inherited) return follow(inherited, scope.metadata, undefined);
  }
  const undeclared = matchesByName ? (scope.fields[name] ?? scope.metadata[name]) : undefined;
  return undeclared === undefined ? undefined : { name, values: valuesOf(undeclared) };
}

/** Takes the first value of each embedded field on the way. */
function follow(route: Route, fields: Fields, parent: string | undefined): Located | undefined {
  const field = route[0];
  if (!field) return undefined;
  const { name, inner } = field;
  const values = valuesOf(fields[name]);
  if (route.length > 1) {
    const first = values[0];
    const embedded = typeof first === "object" && first.type === "embedded" ? first.fields : NO_FIELDS;
    return follow(route.slice(1), embedded, parent && withoutFirstIndex(valueXPath(parent, fields, name, 0)));
  }
  if (!parent) return { name, values, inner };
  const paths = {
    field: fieldXPath(parent, name),
    values: values.map((_, at) => valueXPath(parent, fields, name, at)),
  };
  return { name, values, inner, paths };
}

/** As in DXA, a step that is not one of a list has no index, unless leaving it out would make the path untrue. */
export function withoutFirstIndex(xpath: string): string {
  return xpath.replace(/\[1\]$/, "");
}

export const NO_FIELDS: Fields = Object.freeze(Object.create(null));
