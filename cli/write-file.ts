import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BlockpressError, messageOf, systemCodeOf } from "../support/diagnostics.ts";

/** Writes a file, and makes its folder. With the flag "wx" it gives false if the file is already there. */
export function writeFile(file: string, text: string, flag: "w" | "wx", remedy = ""): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag });
    return true;
  } catch (error) {
    if (systemCodeOf(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open") return false;
    const message = `The file cannot be written: ${messageOf(error)}${remedy && `. ${remedy}`}`;
    throw new BlockpressError("UNWRITABLE_FILE", message, { file });
  }
}
