/** The text of a stylesheet or of a document. */
export interface Source {
  /** Equal for two sources only if they are the same one. */
  readonly id: string;
  /** What messages call it. */
  readonly title: string;
  readonly text: string;
}

export interface Location {
  readonly source: Source;
  readonly line: number;
}

export type ErrorKind =
  /** Malformed XML, a bad expression or instruction, or an unknown name. */
  | "syntax"
  /** XSLT 2.0, an extension element, or an entity that is not plain text. */
  | "unsupported"
  /** A call to a function of `msxsl:script` that the host does not supply. */
  | "script"
  /** A call to any other extension function that the host does not supply. */
  | "unknown-function"
  /** An include or a document that the host does not supply. */
  | "bad-reference"
  /** Stylesheets that include each other. */
  | "cycle"
  /** Any other fault while running. */
  | "failed";

/** A fault of a stylesheet or a document. The message leaves the location out, for the host to word. */
export class XsltError extends Error {
  override readonly name = "XsltError";
  readonly kind: ErrorKind;
  location: Location | undefined;

  constructor(kind: ErrorKind, message: string, location?: Location) {
    super(message);
    this.kind = kind;
    this.location = location;
  }
}

export function fail(kind: ErrorKind, message: string, location?: Location): never {
  throw new XsltError(kind, message, location);
}

/** Gives an error a location unless it has one, and turns JavaScript's limits into errors of ours. Others stay as they are. */
export function locate(error: unknown, location: Location, kindOfLimit: ErrorKind = "failed"): unknown {
  if (error instanceof XsltError) error.location ??= location;
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes("call stack")) return new XsltError(kindOfLimit, "This is nested too deeply.", location);
  if (!error.message.includes("string length")) return error;
  return new XsltError(kindOfLimit, "A text grew too long. Look for a recursion that never ends.", location);
}
