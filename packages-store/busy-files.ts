import { BlockpressError, someOf, systemCodeOf } from "../support/diagnostics.ts";

/** About five seconds in all. A virus scanner or a web server usually lets go within the first few. */
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 300, 300, ...Array<number>(8).fill(500)];
const MAX_NAMED = 10;

/** Windows gives any of these for a file that another program holds open, and so do its drives when mounted elsewhere. */
export function isBusy(error: unknown): boolean {
  return ["EPERM", "EBUSY", "EACCES"].includes(systemCodeOf(error) ?? "");
}

export class BusyFilesError extends BlockpressError {
  readonly root: string;
  readonly paths: readonly string[];

  constructor(root: string, paths: readonly string[]) {
    const message = `Another program holds ${someOf(paths, MAX_NAMED)} open in the store, or you lack the permission. Close that program or correct the permission, then publish again; no file is half-written.`;
    super("STORE_WRITE", message, { file: root });
    this.root = root;
    this.paths = paths;
  }
}

/** Retries work on a store's busy files. Once it has given up on one, it waits for no other, as there may be thousands. */
export function retrier(root: string): <Result>(path: string, work: () => Result) => Result {
  let delays = RETRY_DELAYS_MS;
  return (path, work) => {
    for (let attempt = 0; ; attempt++) {
      try {
        return work();
      } catch (error) {
        if (!isBusy(error)) throw error;
      }
      const delay = delays[attempt];
      if (delay === undefined) {
        delays = [];
        throw new BusyFilesError(root, [path]);
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  };
}

/** Runs `work` on every file, even if some are busy, and then throws one error that names those. */
export function forEachFile<File>(files: Iterable<File>, work: (file: File) => void): void {
  const errors: BusyFilesError[] = [];
  for (const file of files) {
    try {
      work(file);
    } catch (error) {
      if (!(error instanceof BusyFilesError)) throw error;
      errors.push(error);
    }
  }
  if (errors[0]) throw new BusyFilesError(errors[0].root, [...new Set(errors.flatMap(({ paths }) => paths))]);
}
