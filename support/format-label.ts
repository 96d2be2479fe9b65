/** Fills `{0}`, `{1}` and so on; `{{` and `}}` stand for braces. The client uses it too, so it must run in browsers. */
export function formatLabel(text: string, values: readonly (string | number)[]): string {
  return text.replace(/\{\{|\}\}|\{(\d+)\}/g, (match, position?: string) =>
    position === undefined ? match.charAt(0) : String(values[Number(position)] ?? match),
  );
}
