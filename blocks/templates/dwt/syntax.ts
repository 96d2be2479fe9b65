/** A compiled Dreamweaver template, or the inside of one of its regions. */
export interface Body {
  parts: (string | Insertion | Region)[];
  /** Its own insertions, nested ones too, in the order in which they are evaluated. */
  order: Insertion[];
}

/** `@@…@@` or `${…}`. */
export interface Insertion {
  kind: "insertion";
  opener: "@@" | "${";
  expression: Expression;
  /** Where it starts in the source. */
  offset: number;
  /** Where in the markup its result lands. */
  place: Place;
  /** If the template is read as a script: the quote of the string in which its result lands. */
  quote?: string;
  /** Whether it is quoted text alone, as an escape is. */
  isLiteral?: boolean;
}

export type Place =
  | { in: "text" | "comment" | "tag" }
  /** The content of an element such as `title`, in which only its own end tag is markup. */
  | { in: "element"; name: string }
  /** An attribute's value. `quote` is empty if it has none. One that holds attributes is decoded before it is used. */
  | { in: "value"; quote: string; startsUrl: boolean; holdsAttributes: boolean };

/** A repeat or a condition. */
export interface Region {
  kind: "repeat" | "if";
  /** The `name` or `cond` as it is written. */
  argument: string;
  /** A repeat's is a string, whose text is the path to loop over. */
  expression: Expression;
  /** The insertions inside the argument, in the order in which they are evaluated. */
  order: Insertion[];
  offset: number;
  /** Whether it starts where an element could. */
  isInText: boolean;
  body: Body;
}

/** Text with holes, which are filled before the whole is used. */
export type Pieces = (string | Expression)[];

export type Expression =
  | { kind: "constant"; value: number | boolean | undefined }
  | { kind: "string"; pieces: Pieces }
  | { kind: "path"; pieces: Pieces }
  | { kind: "hole"; insertion: Insertion }
  | { kind: "call"; name: string; parameters: Expression[] }
  | { kind: "unary"; operator: string; operand: Expression }
  /** `a-b` may also be one name, which `hyphenated` spells. */
  | { kind: "binary"; operator: string; left: Expression; right: Expression; hyphenated?: Pieces }
  | { kind: "choice"; test: Expression; whenTrue: Expression; whenFalse: Expression };

/** A fault in a template. Whoever runs the template adds its name, and turns the offset into a line and a column. */
export class DwtFault extends Error {
  readonly code: string;
  offset: number | undefined;

  constructor(code: string, message: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}
