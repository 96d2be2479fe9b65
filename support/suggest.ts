import { distance } from "fastest-levenshtein";

/** A sentence, with a leading space, that offers the known name nearest to a mistyped one. Empty if none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const wanted = typed.toLowerCase();
  let nearest: string | undefined;
  let fewestEdits = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const name of known) {
    const edits = distance(wanted, name.toLowerCase());
    if (edits < fewestEdits) [nearest, fewestEdits] = [name, edits];
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
