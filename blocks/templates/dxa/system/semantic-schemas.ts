import type { FieldDefinition, Schema } from "../../../../pipeline/index.ts";
import { uniqueBy } from "../../../../support/collections.ts";
import { entityName, schemaNumber } from "../../../view-models/semantics.ts";
import { FIELD_TYPES, idOf } from "../items.ts";

interface SemanticTypeData {
  Prefix: string;
  Entity: string;
}

interface SemanticFieldData {
  Name: string;
  Path: string;
  IsMultiValue: boolean;
  Semantics: (SemanticTypeData & { Property: string })[];
  Fields: SemanticFieldData[];
  FieldType: number;
  /** Embedded fields describe their schema. */
  RootElementName?: string;
  Id?: number;
  Title?: string;
}

interface SemanticSchemaData {
  Id: number | undefined;
  RootElement: string;
  Fields: SemanticFieldData[];
  Semantics: SemanticTypeData[];
}

export const CORE_PREFIX = "tri";

/** Retrofit mode gives each schema that has a namespace a vocabulary of its own. */
export function prefixOf(schema: Schema, isRetrofit: boolean): string {
  return isRetrofit && schema.namespace ? `s${idOf(schema.id)}` : CORE_PREFIX;
}

/** A schema as DXA's `schemas.json` describes it, for mapping its content to view models. */
export function semanticSchema(outermost: Schema, isRetrofit: boolean): SemanticSchemaData {
  const typesOf = (schema: Schema): SemanticTypeData[] => [
    { Prefix: prefixOf(schema, isRetrofit), Entity: entityName(schema) },
    ...schema.types.flatMap(semanticType),
  ];

  function fieldData(
    field: FieldDefinition,
    holder: Schema,
    path: string,
    outer: SemanticTypeData[],
  ): SemanticFieldData {
    const { name, embedded } = field;
    const Path = `${path}/${name}`;
    const types = uniqueBy([...outer, ...field.types.flatMap(semanticType)], (type) => `${type.Prefix}:${type.Entity}`);
    const properties = [
      `${prefixOf(holder, isRetrofit)}:${name}`,
      ...(isRetrofit && holder !== outermost ? [`s${idOf(outermost.id)}:${name}`] : []),
      ...field.properties,
    ];
    return {
      ...(embedded && { RootElementName: embedded.rootElement, Id: schemaNumber(embedded), Title: embedded.title }),
      Name: name,
      Path,
      IsMultiValue: field.isMultiValue,
      Semantics: properties
        .flatMap(semanticType)
        .flatMap(({ Prefix, Entity: Property }) =>
          types.filter((type) => type.Prefix === Prefix).map((type) => ({ ...type, Property })),
        ),
      Fields: embedded?.fields.map((inner) => fieldData(inner, embedded, Path, [...outer, ...typesOf(embedded)])) ?? [],
      FieldType: FIELD_TYPES[field.type],
    };
  }

  const Semantics = typesOf(outermost);
  return {
    Id: schemaNumber(outermost),
    RootElement: entityName(outermost),
    Fields: [
      ...outermost.fields.map((field) => fieldData(field, outermost, `/${outermost.rootElement}`, Semantics)),
      ...outermost.metadataFields.map((field) => fieldData(field, outermost, "/Metadata", Semantics)),
    ],
    Semantics,
  };
}

/** Reads `prefix:Name`. A name with no prefix is in no vocabulary, and so maps nothing. */
function semanticType(text: string): SemanticTypeData[] {
  const [Prefix, Entity] = text.split(":").map((part) => part.trim());
  return Prefix && Entity ? [{ Prefix, Entity }] : [];
}
