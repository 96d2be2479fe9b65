// The entry of the process in which `dev` publishes. Users' code runs only here, so a new process is all that it
// takes to load changed code or to get over a crash.
import "../../support/tune-engine.ts";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findConfig, loadConfig } from "../../config/load.ts";
import { type ConfigSource, openProject, type Project } from "../../config/project.ts";
import { INDEX_PATH } from "../../packages-store/format.ts";
import { diagnosticOf, throwSite } from "../../pipeline/execution.ts";
import { Publisher } from "../../pipeline/publisher/publisher.ts";
import { hangError } from "../../pipeline/watchdog/activity.ts";
import { endProcessOnHang } from "../../pipeline/watchdog/watchdog.ts";
import { runOptionsOf } from "../../publish.ts";
import type { Inspection, Order, Report } from "./messages.ts";

/** Saving the cache of a large site takes a while, which an edit should not have to wait for. */
const QUIET_MS = 10_000;

function report(message: Report): void {
  if (process.connected) process.send?.(message);
}

async function open({ configFile = findConfig(), options }: ConfigSource): Promise<Project> {
  const html = options.html ?? (configFile ? (await loadConfig(configFile)).config.html : undefined) ?? true;
  return openProject({ configFile, options: { ...options, html } });
}

function publisherOf(project: Project): (changedFiles: string[] | undefined) => Promise<void> {
  const { setup, out } = project;
  const publisher = new Publisher(setup, out);
  const indexFile = join(out, INDEX_PATH);
  const readIndex = (): string => (existsSync(indexFile) ? readFileSync(indexFile, "utf8") : "");
  let ownIndex: string | undefined;
  let saving: NodeJS.Timeout | undefined;

  return async (changedFiles) => {
    clearTimeout(saving);
    const start = performance.now();
    try {
      // If the store was deleted, or another publisher wrote to it, all of it must be looked at.
      const isOurs = readIndex() === ownIndex;
      const { files, ...rest } = await publisher.publish({
        ...runOptionsOf(project),
        changedFiles: isOurs ? changedFiles : undefined,
        onEarlyPages: () => report({ kind: "early pages" }),
      });
      ownIndex = readIndex();
      const hasChangedStore = files.written.length + files.removed.length > 0;
      const result = { ...rest, changes: [], files: { written: [], removed: [] } };
      const publish = { result, out, seconds: (performance.now() - start) / 1000, hasChangedStore };
      report({ kind: "outcome", outcome: { diagnostics: result.diagnostics, publish } });
      saving = setTimeout(() => {
        const faults = publisher.saveCache();
        if (faults.length > 0)
          report({ kind: "outcome", outcome: { diagnostics: [...result.diagnostics, ...faults] } });
      }, QUIET_MS);
    } catch (error) {
      ownIndex = undefined;
      report({ kind: "outcome", outcome: { diagnostics: [diagnosticOf(error)] } });
    }
    report({ kind: "idle", filesRead: publisher.filesRead() });
  };
}

async function inspect(project: Project, page: string): Promise<Inspection> {
  try {
    const { inspectHtml } = await import("../inspect/inspect.ts");
    return { status: 200, type: "text/html", text: await inspectHtml(project, page) };
  } catch (error) {
    const { code, message } = diagnosticOf(error);
    return { status: code === "UNKNOWN_PAGE" ? 404 : 500, type: "text/plain", text: `${code}: ${message}\n` };
  }
}

function giveUp(error: unknown): void {
  report({ kind: "broken", diagnostic: diagnosticOf(error) });
}

process.on("uncaughtException", giveUp).on("disconnect", () => process.exit());
endProcessOnHang((hang) => giveUp(hangError(hang, throwSite(new Error()))));
// Ctrl-C reaches this process too. The server ends it, and so does not take that for a crash.
process.on("SIGINT", () => {});

try {
  const project = await open(JSON.parse(process.argv[2] ?? ""));
  const publish = publisherOf(project);
  process.on("message", async (order: Order) => {
    if (order.kind === "publish") await publish(order.changedFiles);
    else report({ kind: "inspected", id: order.id, inspection: await inspect(project, order.page) });
  });
  const content = project.setup.inputs.map((input) => resolve(input));
  report({ kind: "opened", layout: { out: resolve(project.out), content, code: project.file?.code ?? [] } });
} catch (error) {
  giveUp(error);
}
