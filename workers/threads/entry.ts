// The entry of a worker thread.
import { deserialize } from "node:v8";
import { parentPort } from "node:worker_threads";
import { workerData } from "piscina";
import { codeHashesOf } from "../../config/fingerprints.ts";
import { openProject } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import { BatchWorker } from "../../pipeline/publisher/renderer.ts";
import type { Batch, BatchResult } from "../../pipeline/publisher/work.ts";
import { activity } from "../../pipeline/watchdog/watchdog.ts";
import type { ThreadData } from "./runner.ts";

const { recipe, files }: ThreadData = workerData;
const { setup, file } = await openProject(recipe);
const own = codeHashesOf(file);
const changed = Object.keys(files).find((name) => files[name] !== own[name]);
if (setup.hasUserCode) parentPort?.postMessage(activity.memory);
const worker = new BatchWorker(setup, await Content.open(setup.inputs, setup.settings.limits));

export default function runBatch({
  batch,
  outlines,
}: {
  batch: Batch;
  outlines: Uint8Array | undefined;
}): Promise<BatchResult> {
  if (changed) throw new Error(`${changed} changed during the publish. Publish again.`);
  return worker.run(batch, outlines && (() => deserialize(outlines)));
}
