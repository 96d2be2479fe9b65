import { defineFact, type FieldDefinition, itemNumber, type Schema, type Site, xml } from "../../pipeline/index.ts";
import { CORE_VOCABULARY, SCHEMA_ORG, splitName } from "./model.ts";

/** A name in a vocabulary: a type, or a semantic property. */
export interface Term {
  vocabulary: string;
  name: string;
}

/** A schema's semantic types and fields. An embedded schema also has its parents' types, so each embedding has one. */
export interface SemanticSchema {
  schema: Schema;
  /** The schema's own types, in the order in which they choose a model. */
  types: Term[];
  /** The types under which its fields answer to their XML names: those named after it and the schemas around it. */
  namingTypes: Term[];
  /** Content fields, then metadata fields. */
  fields: SemanticField[];
}

interface SemanticField {
  name: string;
  isMetadata: boolean;
  /** All types that it carries. */
  types: Term[];
  properties: Term[];
  /** Embedded fields only. */
  inner: SemanticSchema | undefined;
}

export const VOCABULARIES = "http://www.sdl.com/tridion/SemanticMapping/vocabularies";

/** The `prefix` and `name` of each vocabulary in the system-wide application data; nothing if the content lacks that. */
export function statedVocabularies(site: Site): Record<string, string>[] | undefined {
  const system = site.item("tcm:0-0-0");
  const text = system && xml.applicationData(system, VOCABULARIES);
  if (!system || !text?.trim()) return undefined;
  return xml.elements(xml.parse(text, system.file, site.settings.limits.depth)).map(({ attributes }) => attributes);
}

/** Pairs of a prefix and its vocabulary. The first for a prefix stands. */
const vocabulariesFact = defineFact("vocabularies", (site): string[][] => [
  ...(statedVocabularies(site) ?? []).map(({ prefix = "", name = "" }) => [prefix, name]),
  ["tri", CORE_VOCABULARY],
  ["s", SCHEMA_ORG],
]);

const cache = new WeakMap<Schema, { vocabularies: string[][]; semantics: SemanticSchema }>();

export function semanticSchemaOf(schema: Schema, site: Site): SemanticSchema {
  const vocabularies = site.get(vocabulariesFact);
  const known = cache.get(schema);
  if (known?.vocabularies === vocabularies) return known.semantics;
  const semantics = describe(schema, [], [], vocabularies);
  cache.set(schema, { vocabularies, semantics });
  return semantics;
}

/** The name of a schema's own type. */
export function entityName({ rootElement, title }: Schema): string {
  return rootElement || title.replace(/[^A-Za-z0-9.]/g, "");
}

/** A guessed schema has none. */
export function schemaNumber({ id }: Schema): number | undefined {
  return id ? itemNumber(id) : undefined;
}

export function hasTerm(terms: readonly Term[], { vocabulary, name }: Term): boolean {
  return terms.some((term) => term.name === name && term.vocabulary === vocabulary);
}

function describe(schema: Schema, outerNaming: Term[], outerTypes: Term[], vocabularies: string[][]): SemanticSchema {
  const termsOf = (names: readonly string[]): Term[] =>
    names.map(splitName).flatMap(([prefix, name]) => {
      const vocabulary = prefix ? vocabularies.find(([known]) => known === prefix)?.[1] : CORE_VOCABULARY;
      return vocabulary ? [{ vocabulary, name }] : [];
    });
  const name = entityName(schema);
  const named = [schema.namespace, CORE_VOCABULARY].filter(Boolean).map((vocabulary) => ({ vocabulary, name }));
  const types = [...named, ...termsOf(schema.types)];
  const namingTypes = [...named, ...outerNaming];
  const semanticField = (field: FieldDefinition, isMetadata: boolean): SemanticField => {
    const carried = [...termsOf(field.types), ...types, ...outerTypes];
    return {
      name: field.name,
      isMetadata,
      types: carried,
      properties: termsOf(field.properties),
      inner: field.embedded && describe(field.embedded, namingTypes, carried, vocabularies),
    };
  };
  const fields = [
    ...schema.fields.map((field) => semanticField(field, false)),
    ...schema.metadataFields.map((field) => semanticField(field, true)),
  ];
  return { schema, types, namingTypes, fields };
}

/** A field, after the embedded fields that lead to it. */
export type Route = readonly SemanticField[];

/** The first field that answers to a name under one of some types or, given none, to that XML name. */
export function findField(
  semantics: SemanticSchema,
  name: string,
  types: readonly Term[] | undefined,
): Route | undefined {
  const byXmlName = !types || types.some((type) => hasTerm(semantics.namingTypes, type));
  const found = semantics.fields.find(
    (field) =>
      (byXmlName && field.name === name) ||
      types?.some((type) => hasTerm(field.properties, { ...type, name }) && hasTerm(field.types, type)),
  );
  if (found) return [found];
  for (const field of semantics.fields) {
    const route = field.inner && findField(field.inner, name, types);
    if (route) return [field, ...route];
  }
  return undefined;
}

/** Its fields at any depth. */
export function fieldsWithin(semantics: SemanticSchema): SemanticField[] {
  return semantics.fields.flatMap((field) => [field, ...(field.inner ? fieldsWithin(field.inner) : [])]);
}
