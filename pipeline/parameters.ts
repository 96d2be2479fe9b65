import { refusal } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";

export interface ParameterValues {
  string: string;
  number: number;
  boolean: boolean;
}

/** A parameter with no default is required. */
export type Parameter = {
  [Type in keyof ParameterValues]: {
    type: Type;
    default?: ParameterValues[Type];
    oneOf?: readonly ParameterValues[Type][];
  };
}[keyof ParameterValues];

export type Parameters = Record<string, Parameter>;

export type ValuesOf<Declared extends Parameters> = {
  [Name in keyof Declared]: ParameterValues[Declared[Name]["type"]];
};

/** Checks given values against a block's declaration, and adds the defaults. */
export function checkParameters(
  block: string,
  declared: Parameters,
  given: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const refuse = refusal("BAD_PARAMETER", `The block "${block}"`);
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(declared, name)) refuse(`has no parameter "${name}".${didYouMean(name, Object.keys(declared))}`);
  }
  return Object.fromEntries(
    Object.entries(declared).map(([name, { type, oneOf, default: fallback }]) => {
      const value = given[name] ?? fallback;
      if (value === undefined) refuse(`needs the parameter "${name}". Give it with .with({ ${name}: … }).`);
      if (typeof value !== type || Number.isNaN(value))
        refuse(`needs a ${type} for "${name}", not ${JSON.stringify(value)}.`);
      if (oneOf?.every((each) => each !== value))
        refuse(`needs one of ${oneOf.join(", ")} for "${name}", not ${JSON.stringify(value)}.`);
      return [name, value];
    }),
  );
}
