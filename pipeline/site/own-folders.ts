// The folders of their own that blocks list.

import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { compareText } from "../../support/collections.ts";

/** What systems, editors and Git leave in a folder. Other names with a dot count: hosts read `.well-known` and `.htaccess`. */
const LEFTOVER =
  /^(\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.git(ignore|keep|attributes)?|\.env(\..*)?|\..*\.sw.|.*~|~\$.*)$/i;

/** The paths of the files at any depth of a folder, with `/`, in the same order on every system. */
export function filesIn(folder: string, enclosing: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  // A symbolic link may lead back up.
  if (enclosing.includes(real)) return [];
  const names = readdirSync(folder).filter((name) => !LEFTOVER.test(name));
  return names.sort(compareText).flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return filesIn(path, [...enclosing, real]).map((inner) => `${name}/${inner}`);
    return stats?.isFile() ? name : [];
  });
}
