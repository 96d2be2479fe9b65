/**
 * The page that is the fewest directory steps away, then the fewest steps up. `pages` are in order of item number, and
 * `directory` has no trailing slash. The client uses it too, so it must run in browsers.
 */
export function nearestPage<Page extends { url: string }>(pages: Iterable<Page>, directory: string): Page | undefined {
  const from = directory.split("/");
  let nearest: { page: Page; steps: number; up: number } | undefined;
  for (const page of pages) {
    const to = page.url.split("/").slice(0, -1);
    let shared = 0;
    while (shared < from.length && from[shared] === to[shared]) shared++;
    const up = from.length - shared;
    const steps = up + to.length - shared;
    // Exports have no publish dates, so a tie goes to the highest item number, which comes last.
    if (!nearest || steps < nearest.steps || (steps === nearest.steps && up <= nearest.up))
      nearest = { page, steps, up };
  }
  return nearest?.page;
}
