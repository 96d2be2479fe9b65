import { BlockpressError } from "../support/diagnostics.ts";
import { PATHS } from "./format.ts";

/** The folder for work files. */
export const WORK_FOLDER = ".blockpress";

const RULES: [pattern: RegExp, problem: string][] = [
  [/(^|\/)\.{0,2}(\/|$)|\\|^[a-z]:/i, "it could lead outside the store"],
  [/\p{Cc}|\p{Cs}/u, "it holds a control character"],
  [/^(\.blockpress|\.git)(\/|$)|^(sites\/\d+\/)?index\.json$/i, "the store keeps that name for itself"],
];

/** Reserved characters, a dot or space at the end of a name, and the names of devices. */
export const FORBIDDEN_ON_WINDOWS =
  /[<>:"|?*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|\/|$)/i;

if (process.platform === "win32") RULES.push([FORBIDDEN_ON_WINDOWS, "Windows does not allow that name"]);

const MAX_NAME_BYTES = 255;

export function problemWithPath(path: string): string | undefined {
  const isTooLong =
    path.length * 3 > MAX_NAME_BYTES && path.split("/").some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES);
  return isTooLong ? "the name is too long for a file" : RULES.find(([pattern]) => pattern.test(path))?.[1];
}

/** Gives a path as the store spells it, with no leading slash, or refuses it. */
export function checkStorePath(path: string): string {
  const relative = path.startsWith("/") ? path.slice(1) : path;
  const problem = problemWithPath(relative);
  if (!problem) return relative;
  throw new BlockpressError(
    "UNSAFE_PATH",
    `${JSON.stringify(path)} cannot be published: ${problem}. Change the file name or directory.`,
  );
}

/** Where the store's format has each kind of file. */
export const storePaths = {
  ...PATHS,
  /** Why a path, with no leading slash, cannot be published; nothing if it can. */
  problemWith: problemWithPath,
};
