// Works out why a property finds no field, and whether that looks like a mistake.

import { didYouMean } from "../../support/suggest.ts";
import { type Candidate, ITEMS, ownTypesOf, SELF, termOf } from "./candidates.ts";
import { entitiesOf, lineageOf, type Model } from "./model.ts";
import type { Attempt, PropertyPlan } from "./plan.ts";
import { fieldsWithin, findField, hasTerm, type SemanticSchema, type Term } from "./semantics.ts";

/** The warning for a property that finds no field of a schema; nothing if it finds one, or is meant for other schemas. */
export function whyUnmatched(
  own: PropertyPlan,
  plan: readonly PropertyPlan[],
  model: Model,
  semantics: SemanticSchema,
): string | undefined {
  const { name, attempts } = own;
  if (attempts.length === 0 || attempts.some((attempt) => attempt.route || attempt.name === ITEMS)) return undefined;
  const remedy = remedyFor(own, plan, model, semantics);
  return (
    remedy &&
    `The property "${name}" of the model "${model.name}" matches no field of the schema "${semantics.schema.title}".${remedy}`
  );
}

function remedyFor(
  { property, attempts }: PropertyPlan,
  plan: readonly PropertyPlan[],
  model: Model,
  semantics: SemanticSchema,
): string | undefined {
  const fields = fieldsWithin(semantics);
  // Inside itself, a schema has no fields: its values are read as they come.
  if (fields.length === 0 && semantics.schema.purpose === "Embedded") return undefined;
  const carried = [...semantics.types, ...fields.flatMap(({ types }) => types)];
  const isAimedHere = ({ types }: Candidate): boolean => types?.some((type) => hasTerm(carried, type)) ?? true;
  const selves = attempts.filter(({ name }) => name === SELF);
  if (selves.some(isAimedHere)) return undefined;

  const wanted = attempts.flatMap(({ types }) => types ?? []);
  const cause =
    vocabularyHint(model, wanted, carried) ??
    attempts.map((attempt) => prefixHint(attempt, model, semantics)).find(Boolean);
  if (cause) return cause;

  const prefixed = attempts.filter(({ prefix }) => prefix);
  const servesSchema = lineageOf(model).some((each) => ownTypesOf(each).some((type) => hasTerm(carried, type)));
  const isForOtherSchemas =
    servesSchema && prefixed.length > 0 && prefixed.length >= property.candidates.length && !prefixed.some(isAimedHere);
  // In an embedded value, `_self` is the component around it, whose schema is not known here.
  const mayStayEmpty = isForOtherSchemas || selves.length > 0;
  const namesake = attempts.find(
    ({ prefix, name }) => !(prefix && mayStayEmpty) && fields.some((field) => field.name === name),
  );
  if (namesake)
    return ` It has a field "${namesake.name}", but not under that entity: the schema's own is "${semantics.types[0]?.name}".`;
  if (mayStayEmpty) return undefined;

  const taken = new Set(plan.flatMap((each) => each.attempts.map(({ route }) => route?.at(-1))));
  const names = fields.flatMap((field) =>
    taken.has(field) ? [] : [field, ...field.properties].map(({ name }) => name),
  );
  const misspelling = attempts.map((attempt) => didYouMean(attempt.name, names)).find(Boolean);
  // A guessed schema has only the fields that happen to be filled.
  return misspelling ?? (semantics.schema.id && " Name its field, or make it property.ignored().");
}

/** A name with no prefix looks only under the model's own entity, though the schema may be another of its entities. */
function prefixHint({ prefix, name }: Attempt, model: Model, semantics: SemanticSchema): string | undefined {
  if (prefix) return undefined;
  const entity = entitiesOf(model).find((each) => each.prefix && findField(semantics, name, [termOf(each)]));
  return (
    entity &&
    ` It has a field "${name}", but only under the entity "${entity.name}". Add the candidate "${entity.prefix}:${name}".`
  );
}

/** Names both vocabularies, if one of the `wanted` types that a model declares differs from a schema's only in that. */
export function vocabularyHint(model: Model, wanted: readonly Term[], carried: readonly Term[]): string | undefined {
  const declared = entitiesOf(model).map(termOf);
  for (const type of declared.filter((each) => hasTerm(wanted, each))) {
    const namesakes = carried.filter(({ name }) => name === type.name);
    const [offered] = namesakes;
    // A model may declare one name in several vocabularies, for several schemas.
    if (offered && !namesakes.some((each) => hasTerm(declared, each)))
      return ` The model "${model.name}" declares the entity "${type.name}" in the vocabulary "${type.vocabulary}", but the schema has it in the namespace "${offered.vocabulary}". Give the entity that vocabulary.`;
  }
  return undefined;
}
