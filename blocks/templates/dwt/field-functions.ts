import { type FieldDefinition, type PackageField, type Schema, type Site, xml } from "../../../pipeline/index.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { didYouMean } from "../../../support/suggest.ts";
import { escapeMarkers, marked } from "../markers.ts";
import { codePackages } from "../render.ts";
import { fieldValue, innerFields, valueAt } from "./fields.ts";
import { type FieldOwner, ownerOf } from "./items.ts";
import { stepsOf } from "./paths.ts";
import { DwtFault } from "./syntax.ts";
import { asCode, asHtml, asNumber, asText, isTrue, type Scope, type Value } from "./values.ts";

/** `RenderComponentField(path, index[, value][, htmlEncode, resolveAsRichText])` */
export function renderComponentField(scope: Scope, path: Value, position: Value, ...rest: Value[]): string {
  const index = asNumber(position);
  if (index === undefined || !Number.isInteger(index) || index < 0)
    throw new DwtFault("DWT_BAD_CALL", `RenderComponentField needs an index from 0, not "${asText(position)}".`);
  const field = findField(asText(path), scope);
  const value = rest.length % 2 === 1 ? rest.shift() : field && fieldValue(valueAt(field, index), scope);
  const [htmlEncode, resolveAsRichText] = rest.map(isTrue);
  let html = codePackages.has(scope.pkg) ? asCode(value) : asHtml(value);
  if (htmlEncode === false) html = escapeMarkers(asText(value));
  else if (htmlEncode && !resolveAsRichText) html = escapeHtml(asText(value));
  return marked("ComponentField", { name: field?.path ?? asText(path), index: String(index) }, html);
}

/** `GetFieldMetadata(name[, isMetadata])` */
export function getFieldMetadata(scope: Scope, name: Value, isMetadata?: Value): Value {
  const owner = currentOwner(scope);
  const search = (schema: Schema | undefined, fields: readonly FieldDefinition[] = []): Value => {
    const definition = fields.find((each) => each.name === asText(name));
    return definition && describeField(definition, schema, fields === schema?.metadataFields, scope.context);
  };
  // Inside a loop over embedded fields, the name is that of an embedded field.
  const embedded = scope.pkg.ofType("field").map(({ value }) => value.definition.embedded);
  const inner = embedded.findLast((schema) => schema?.fields.some((each) => each.name === asText(name)));
  return (
    search(owner.schema, isTrue(isMetadata) ? owner.schema?.metadataFields : owner.schema?.fields) ??
    search(inner, inner?.fields)
  );
}

/** Tridion's `Key: value` lines. */
export function keyValueLines(values: Record<string, string | number | undefined>): Value {
  const lines = Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  return { text: lines.join("\n") };
}

function describeField(field: FieldDefinition, schema: Schema | undefined, isMetadata: boolean, site: Site): Value {
  const { minOccurs = "1", maxOccurs = "1" } = field.declaration?.attributes ?? {};
  const hints = xml.child(field.declaration, "annotation", "appinfo");
  const data = schema?.id ? site.item(schema.id)?.data : undefined;
  const label = xml
    .elements(xml.child(data, "XSD", "schema", "annotation", "appinfo", "Labels"))
    .find(({ attributes }) => attributes.ElementName === field.name && (attributes.Metadata === "true") === isMetadata);
  const allowsMultimedia = xml.childText(hints, "AllowMultimediaLinks") === "true" ? "True" : "False";
  return keyValueLines({
    AllowMultimediaLinks: field.type === "componentLink" ? allowsMultimedia : undefined,
    Name: field.name,
    Description: xml.textOf(label).trim(),
    CustomUrl: xml.childText(hints, "CustomURL"),
    MinOccurs: minOccurs,
    MaxOccurs: maxOccurs === "unbounded" ? -1 : maxOccurs,
  });
}

function currentOwner({ pkg, context }: Scope): FieldOwner {
  return ownerOf(pkg.get("Component", "component")?.value ?? context.outline, context);
}

/** Finds a field even if it has no value. With no schema, an absent field cannot be told from an unknown one. */
function findField(path: string, scope: Scope): PackageField | undefined {
  const { content, metadata, schema } = currentOwner(scope);
  const steps = stepsOf(path.replace(/^(Component|Page)\./, ""));
  let sets = [content, metadata];
  let field: PackageField | undefined;
  for (const [position, step] of steps.entries()) {
    if (position === 0 && /^Meta[dD]ata$/.test(String(step))) sets = [metadata];
    else if (step === "Fields") sets = sets.slice(0, 1);
    else {
      const known = sets.flat();
      if (typeof step === "string") field = known.find(({ definition }) => definition.name === step);
      else if (field && position < steps.length - 1) field = valueAt(field, step);
      if (!field) {
        if (!schema) return undefined;
        const hint = didYouMean(
          String(step),
          known.map(({ definition }) => definition.name),
        );
        throw new DwtFault("DWT_BAD_CALL", `The schema "${schema.title}" has no field "${path}".${hint}`);
      }
      sets = [innerFields(field, scope) ?? []];
    }
  }
  if (!field) throw new DwtFault("DWT_BAD_CALL", `RenderComponentField needs the path of a field, not "${path}".`);
  return field;
}
