// The client uses this too, so it must run in browsers.

const PLACEHOLDER = /\{\{|\}\}|\{(\d+)\}/g;

/** Fills `{0}`, `{1}` and so on; `{{` and `}}` stand for braces. */
export function formatLabel(text: string, values: readonly (string | number)[]): string {
  return text.replace(PLACEHOLDER, (match, position?: string) =>
    position === undefined ? match.charAt(0) : String(values[Number(position)] ?? match),
  );
}

/** The placeholders for which there is no value. */
export function unfilledIn(text: string, values: readonly (string | number)[] = []): string[] {
  if (!text.includes("{")) return [];
  const unfilled = [...text.matchAll(PLACEHOLDER)].filter(([, at]) => at && (values[Number(at)] ?? null) === null);
  return [...new Set(unfilled.map(([placeholder]) => placeholder))];
}
