import { Link } from "./base-models.ts";
import { type Candidate, candidatesOf, ITEMS, SELF } from "./candidates.ts";
import * as core from "./core/models.ts";
import type { Model } from "./model.ts";
import type { Property } from "./property.ts";
import { findField, hasTerm, type Route, type SemanticSchema } from "./semantics.ts";
import { whyUnmatched } from "./unmatched.ts";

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
  mistake?: string;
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
  for (const each of plan) if (!BUILT_IN.has(each.property)) each.mistake = whyUnmatched(each, plan, model, semantics);
  plans.set(semantics, byModel.set(model, plan));
  return plan;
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
