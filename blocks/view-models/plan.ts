import { didYouMean } from "../../support/suggest.ts";
import { Link } from "./base-models.ts";
import { type Candidate, candidatesOf, ITEMS, ownTypesOf, SELF } from "./candidates.ts";
import * as core from "./core/models.ts";
import { lineageOf, type Model } from "./model.ts";
import type { Property } from "./property.ts";
import { fieldsWithin, findField, hasTerm, type Route, type SemanticSchema } from "./semantics.ts";

/** A candidate, with the field that it finds in one schema. */
export interface Attempt extends Candidate {
  route: Route | undefined;
  /** Whether it would find a top-level field of its name. Content may hold fields that its schema lacks. */
  matchesByName: boolean;
}

export interface PropertyPlan {
  name: string;
  property: Property;
  attempts: Attempt[];
  /** A warning, if it finds no field and that looks like a mistake. */
  mistake?: string | undefined;
}

const plans = new WeakMap<SemanticSchema, WeakMap<Model, PropertyPlan[]>>();

/** The properties of built-in models. They get no warnings: they serve many schemas, and users cannot change them. */
const BUILT_IN = new Set<Property>([Link, ...Object.values(core)].flatMap((model) => Object.values(model.properties)));

/** How a model is filled from a schema. It is worked out once for the pair. */
export function planOf(model: Model, semantics: SemanticSchema): PropertyPlan[] {
  const byModel = plans.get(semantics) ?? new WeakMap<Model, PropertyPlan[]>();
  const known = byModel.get(model);
  if (known) return known;
  const plan: PropertyPlan[] = Object.entries(model.properties).map(([name, property]) => ({
    name,
    property,
    attempts: candidatesOf(model, name, property).map((candidate) => ({
      ...candidate,
      route: findField(semantics, candidate.name, candidate.types),
      matchesByName: candidate.types?.some((type) => hasTerm(semantics.namingTypes, type)) ?? true,
    })),
  }));
  for (const each of plan) each.mistake = mistakeIn(each, plan, model, semantics);
  plans.set(semantics, byModel.set(model, plan));
  return plan;
}

function mistakeIn(
  { name, property, attempts }: PropertyPlan,
  plan: PropertyPlan[],
  model: Model,
  semantics: SemanticSchema,
): string | undefined {
  const [first] = attempts;
  const isServed = attempts.some((attempt) => attempt.route || attempt.name === SELF || attempt.name === ITEMS);
  if (!first || isServed || BUILT_IN.has(property)) return undefined;
  const fields = fieldsWithin(semantics);
  // Inside itself, a schema has no fields: its values are read as they come.
  if (fields.length === 0 && semantics.schema.purpose === "Embedded") return undefined;
  const carried = [...semantics.types, ...fields.flatMap(({ types }) => types)];
  const isAimedHere = ({ types }: Candidate): boolean => types?.some((type) => hasTerm(carried, type)) ?? true;
  const prefixed = attempts.filter(({ prefix }) => prefix);
  const servesSchema = lineageOf(model).some((each) => ownTypesOf(each).some((type) => hasTerm(carried, type)));
  // A model for several schemas may well have a property that is meant for the others.
  if (
    servesSchema &&
    prefixed.length > 0 &&
    prefixed.length >= property.candidates.length &&
    !prefixed.some(isAimedHere)
  )
    return undefined;

  const taken = new Set(plan.flatMap((each) => each.attempts.map(({ route }) => route?.at(-1))));
  const free = fields.filter((field) => !taken.has(field));
  const names = free.flatMap((field) => [field, ...field.properties].map((each) => each.name));
  const sameName = attempts.find((attempt) => fields.some((field) => field.name === attempt.name));
  const hint = sameName
    ? ` It has a field "${sameName.name}", but not under that entity: the schema's own is "${semantics.types[0]?.name}".`
    : attempts.map((attempt) => didYouMean(attempt.name, names)).find(Boolean);
  // A guessed schema has only the fields that happen to be filled.
  if (!hint && !semantics.schema.id) return undefined;
  const remedy = hint ?? " Name its field, or make it property.ignored().";
  return `The property "${name}" of the model "${model.name}" matches no field of the schema "${semantics.schema.title}".${remedy}`;
}

/** Whether a built-in model would take nothing at all from a schema. Its single properties are never reported. */
export function isForeignTo(model: Model, semantics: SemanticSchema): boolean {
  const plan = planOf(model, semantics);
  const finds = ({ route, name, types }: Attempt): boolean =>
    route !== undefined || name === ITEMS || (name === SELF && !!types?.some((type) => hasTerm(semantics.types, type)));
  return (
    plan.length > 0 &&
    plan.every(({ property, attempts }) => BUILT_IN.has(property) && attempts.length > 0 && !attempts.some(finds))
  );
}
