// The entry of a worker thread.
import { workerData } from "piscina";
import { Content } from "../pipeline/content/content.ts";
import { BatchWorker } from "../pipeline/publisher/renderer.ts";
import type { Batch, BatchResult } from "../pipeline/publisher/work.ts";
import { openProject } from "./project.ts";

const { setup } = await openProject(workerData);
const worker = new BatchWorker(setup, await Content.open(setup.inputs, setup.settings.limits));

export default function runBatch(batch: Batch): Promise<BatchResult> {
  return worker.run(batch);
}
