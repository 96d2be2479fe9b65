// The entry of a worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { codeHashesOf } from "../../config/fingerprints.ts";
import { type ConfigSource, openProject } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import type { PackedNodes } from "../../pipeline/facts/transfer.ts";
import { BatchWorker } from "../../pipeline/publisher/batch-worker.ts";
import type { Batch, OutlineBatch } from "../../pipeline/publisher/work.ts";
import { activity } from "../../pipeline/watchdog/watchdog.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Answer, Message } from "../thread.ts";

/** What a worker thread starts with. */
export interface ThreadData {
  configSource: ConfigSource;
  /** Of the code that the publishing thread loaded. */
  files: Record<string, string>;
}

export type Request = { outline: OutlineBatch } | { batch: Batch; values: PackedNodes[]; store: string | undefined };

function send(message: Message): void {
  parentPort?.postMessage(message);
}

const { configSource, files }: ThreadData = workerData;
const { setup, file } = await openProject(configSource);
const own = codeHashesOf(file);
const changed = Object.keys(files).find((name) => files[name] !== own[name]);
if (setup.hasUserCode) send(activity.memory);
const worker = new BatchWorker(setup, await Content.open(setup.inputs, setup.settings.limits), true);

async function answer(request: Request): Promise<Answer> {
  if (changed) return { error: `${changed} changed during the publish. Publish again.` };
  try {
    if ("outline" in request) return { result: worker.outline(request.outline) };
    return { result: await worker.run(request.batch, request.values, request.store) };
  } catch (error) {
    if (error instanceof BlockpressError) return { fault: error.diagnostic };
    // Later answers would build on this one, so the thread ends.
    throw error;
  }
}

parentPort?.on("message", async ([id, request]: [number, Request]) => send([id, await answer(request)]));
