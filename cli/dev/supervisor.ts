import { type ChildProcess, fork } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { CONFIG_NAMES } from "../../config/load.ts";
import type { ConfigSource } from "../../config/project.ts";
import { type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import { entryFile } from "../../support/own-files.ts";
import type { Inspection, Layout, Order, Outcome, Report } from "./messages.ts";
import { Watcher } from "./watcher.ts";

/** The config's folder is watched while it is not known which files the config imports. */
type Role = "content" | "code" | "read" | "configFolder";

/** The extension of a module, or none, as a new folder has. */
const CODE_EXTENSION = /^(\.([cm]?[jt]sx?|json))?$/i;
const FILE_CLOCK_LAG_MS = 20;
const NOT_RUNNING: Inspection = { status: 503, type: "text/plain", text: "The project is not loaded. Try again.\n" };

/** Keeps a store up to date: it watches the project's files, and runs the process that publishes. */
export class Supervisor {
  /** The store. Until a config has loaded, it is a guess. */
  out: string;
  readonly #configSource: ConfigSource;
  readonly #configFiles: string[];
  readonly #onEarlyPages: () => void;
  readonly #onOutcome: (outcome: Outcome) => void;
  readonly #watchers = new Map<Role, Map<string, Watcher>>();
  readonly #inspections = new Map<number, (inspection: Inspection) => void>();
  readonly #changedFiles = new Set<string>();
  #process: ChildProcess | undefined;
  #state: "opening" | "publishing" | "idle" = "opening";
  /** When the process was last told to load or publish, and so to read files that may not be watched yet. */
  #readingSince = Number.POSITIVE_INFINITY;
  #nextId = 0;
  #watchFault: Diagnostic | undefined;

  /** If no config file is named, one is looked for each time that the project is loaded. */
  constructor(configSource: ConfigSource, onOutcome: (outcome: Outcome) => void, onEarlyPages: () => void) {
    this.#onEarlyPages = onEarlyPages;
    this.out = resolve(configSource.options.out ?? "published");
    this.#configSource = configSource;
    const { configFile } = configSource;
    this.#configFiles = (configFile ? [configFile] : CONFIG_NAMES).map((file) => resolve(file));
    this.#onOutcome = (outcome) =>
      onOutcome(this.#watchFault ? { ...outcome, diagnostics: [...outcome.diagnostics, this.#watchFault] } : outcome);
    this.#watch("code", this.#configFiles);
    this.#restart();
  }

  inspect(page: string): Promise<Inspection> {
    if (!this.#process || this.#state === "opening") return Promise.resolve(NOT_RUNNING);
    const id = this.#nextId++;
    this.#process?.send({ kind: "inspect", id, page } satisfies Order);
    return new Promise((answer) => this.#inspections.set(id, answer));
  }

  close(): void {
    this.#stop();
    for (const role of this.#watchers.keys()) this.#watch(role, []);
  }

  #restart(): void {
    this.#stop();
    const child = fork(entryFile("dev-process"), [JSON.stringify(this.#configSource)]);
    const lose = (cause: string): void => {
      if (child !== this.#process) return;
      const message = `The publishing process stopped (${cause}). Look for a block that exits or runs out of memory, then save a file to try again.`;
      this.#break({ code: "DEV_CRASHED", severity: "error", message });
    };
    child.on("message", (report: Report) => child === this.#process && this.#receive(report));
    child.on("exit", (code, signal) => lose(signal ?? `exit code ${code}`));
    child.on("error", (error) => lose(error.message));
    [this.#process, this.#state] = [child, "opening"];
    this.#readingSince = Date.now();
  }

  /** A store survives a kill at any moment, and nothing gentler stops a block that loops. */
  #stop(): void {
    this.#process?.kill("SIGKILL");
    this.#process = undefined;
    for (const answer of this.#inspections.values()) answer(NOT_RUNNING);
    this.#inspections.clear();
  }

  async #break(diagnostic: Diagnostic): Promise<void> {
    this.#stop();
    const configFile = this.#configFiles.find((file) => existsSync(file));
    if (this.#state === "opening" && configFile) {
      const culprit = diagnostic.file ? [resolve(diagnostic.file)] : [];
      await this.#watch("configFolder", [dirname(configFile), ...culprit]);
    }
    this.#onOutcome({ diagnostics: [diagnostic] });
  }

  #receive(report: Report): void {
    if (report.kind === "opened") this.#begin(report.layout);
    else if (report.kind === "early pages") this.#onEarlyPages();
    else if (report.kind === "outcome") this.#onOutcome(report.outcome);
    else if (report.kind === "broken") this.#break(report.diagnostic);
    else if (report.kind === "inspected") {
      this.#inspections.get(report.id)?.(report.inspection);
      this.#inspections.delete(report.id);
    } else {
      this.#state = "idle";
      this.#watch("read", report.filesRead.flatMap(spellingsOf));
      if (this.#changedFiles.size > 0) this.#publish([...this.#changedFiles]);
    }
  }

  /** Watching starts before the first publish reads anything, so that no edit falls between the two. */
  async #begin({ out, content, code }: Layout): Promise<void> {
    const opened = this.#process;
    if (out !== this.out) this.#watch("content", []);
    this.out = out;
    this.#watch("code", [...this.#configFiles, ...code].flatMap(spellingsOf));
    this.#watch("configFolder", []);
    await this.#watch("content", content);
    if (this.#process === opened) this.#publish(undefined);
  }

  #publish(changedFiles: string[] | undefined): void {
    [this.#state, this.#readingSince] = ["publishing", Date.now()];
    this.#changedFiles.clear();
    this.#process?.send({ kind: "publish", changedFiles } satisfies Order);
  }

  #notice(role: Role, paths: string[]): void {
    if (role === "configFolder" && !paths.some((path) => CODE_EXTENSION.test(extname(path)))) return;
    for (const path of paths) this.#changedFiles.add(path);
    if (role === "code" || role === "configFolder" || !this.#process) this.#restart();
    else if (this.#state === "idle") this.#publish([...this.#changedFiles]);
  }

  /** Makes these the paths that are watched in a role. */
  async #watch(role: Role, paths: readonly string[]): Promise<void> {
    const since = this.#readingSince;
    const before = this.#watchers.get(role) ?? new Map<string, Watcher>();
    const options = {
      ignored: this.out,
      onChange: (changed: string[]) => this.#notice(role, changed),
      onError: (error: unknown) => {
        const message = `Some changes will be missed: ${messageOf(error)}. Check the folder's permissions; on Linux, raise fs.inotify.max_user_watches.`;
        this.#watchFault ??= { code: "WATCH_FAILED", severity: "warning", message };
      },
    };
    const after = new Map([...new Set(paths)].map((path) => [path, before.get(path) ?? new Watcher(path, options)]));
    for (const [path, watcher] of before) if (!after.has(path)) watcher.close();
    this.#watchers.set(role, after);
    await Promise.all([...after.values()].map(({ ready }) => ready));
    // Which files code reads is known only afterwards, and they may have been edited in between.
    const missed = paths.filter((path) => role !== "content" && !before.has(path) && hasChangedSince(path, since));
    if (missed.length > 0 && this.#watchers.get(role)?.size) this.#notice(role, missed);
  }
}

/** A symbolic link changes when it does, and when its target does. */
function spellingsOf(path: string): string[] {
  return existsSync(path) ? [path, realpathSync(path)] : [path];
}

/** A missing file may have been deleted if the folder above it has changed. */
function hasChangedSince(path: string, time: number): boolean {
  if (!existsSync(path)) return dirname(path) !== path && hasChangedSince(dirname(path), time);
  return (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? time) >= time - FILE_CLOCK_LAG_MS;
}
