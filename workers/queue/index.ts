import { createRequire } from "node:module";
import type { ConfigSource, Project } from "../../config/project.ts";
import type { Content } from "../../pipeline/content/content.ts";
import type { Runner } from "../../pipeline/publisher/work.ts";
import { attempt, BlockpressError } from "../../support/diagnostics.ts";
import { parseAddress } from "./address.ts";
import type { WorkerEvent } from "./worker.ts";

/** Leaves a publish's pages to the workers on a Redis. */
export async function queueRunner(url: string, project: Project, content: Content): Promise<Runner> {
  const address = parseAddress(url);
  if (!project.isPortable) {
    throw new BlockpressError(
      "BAD_CONFIG",
      "Functions in the options cannot be sent to workers. Move them to a config file, and give each worker a copy.",
    );
  }
  requirePeers();
  const { QueueRunner } = await import("./runner.ts");
  return QueueRunner.connect(address, project, content);
}

/** Starts taking pages from every publish on a Redis whose content, config and version are the same as ours. */
export async function startWorker(
  url: string,
  configSource: ConfigSource,
  report: (event: WorkerEvent) => void,
): Promise<() => Promise<void>> {
  const address = parseAddress(url);
  requirePeers();
  return (await import("./worker.ts")).servePublishes(address, configSource, report);
}

function requirePeers(): void {
  const { resolve } = createRequire(import.meta.url);
  const missing = ["bullmq", "ioredis"].filter((name) => !attempt(() => resolve(name)));
  if (missing.length === 0) return;
  throw new BlockpressError(
    "QUEUE_NOT_INSTALLED",
    `A queue needs ${missing.join(" and ")}, which Blockpress does not install by itself. Where Blockpress is installed, run: npm install bullmq@6 ioredis`,
  );
}
