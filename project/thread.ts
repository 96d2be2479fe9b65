// The entry of a worker thread.
import { deserialize } from "node:v8";
import { workerData } from "piscina";
import { Content } from "../pipeline/content/content.ts";
import { BatchWorker } from "../pipeline/publisher/renderer.ts";
import type { Batch, BatchResult } from "../pipeline/publisher/work.ts";
import { openProject } from "./project.ts";

const { setup } = await openProject(workerData);
const worker = new BatchWorker(setup, await Content.open(setup.inputs, setup.settings.limits));

export default function runBatch({
  batch,
  outlines,
}: {
  batch: Batch;
  outlines: Uint8Array | undefined;
}): Promise<BatchResult> {
  return worker.run(batch, outlines && (() => deserialize(outlines)));
}
