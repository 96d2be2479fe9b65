// The entry of the thread in which a worker runs the pages of one publish. Each publish has a new one, so that no code
// or state is left from an earlier one. Another thread talks to Redis, so jobs do not stall however long this one is busy.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import "jiti";
import "../../index.ts";
import { hashOfBlockpress } from "../../config/fingerprints.ts";
import { type ConfigSource, openProject, type Project } from "../../config/project.ts";
import { checkConfig } from "../../config/schema.ts";
import { Content } from "../../pipeline/content/content.ts";
import { exportFolder, inputOf, openSource } from "../../pipeline/content/inputs.ts";
import { BatchWorker } from "../../pipeline/publisher/batch-worker.ts";
import type { Batch } from "../../pipeline/publisher/work.ts";
import { activity } from "../../pipeline/watchdog/watchdog.ts";
import { messageOf } from "../../support/diagnostics.ts";
import type { Message } from "../thread.ts";
import { type Copy, describeInput, manifestOf, remapSource } from "./content-manifest.ts";
import { jobResultToJson } from "./job-result.ts";
import { foldersOf } from "./path-mapping.ts";
import type { PublishManifest } from "./protocol.ts";
import { configDifference, contentDifference } from "./publish-manifest.ts";

type Refusal = { refusal: string };
export type Prepared = { concurrency: number } | Refusal;
export type Rendered = { answer: string } | Refusal;
export type Request = { manifest: PublishManifest } | { batch: Batch };

const configSource: ConfigSource = workerData;
const port = parentPort as MessagePort;
// Now, while the files on disk are those that were loaded.
const version = hashOfBlockpress();
let ready: { worker: BatchWorker; project: Project } | undefined;
let changedFile: string | undefined;

port.on("message", async ([id, request]: [number, Request]) => {
  const answer = await ("manifest" in request ? prepare(request.manifest) : render(request.batch)).then(
    (result) => ({ result }),
    (error) => ({ error: messageOf(error) }),
  );
  port.postMessage([id, answer] satisfies Message);
});

/** The config and the content are opened only now, so they are as fresh as those of a publish on this machine. */
async function prepare(manifest: PublishManifest): Promise<Prepared> {
  if (manifest.version !== version) return { refusal: "its version was replaced while it ran, so restart it" };
  const { content, concurrency } = configSource.options;
  let project: Project;
  try {
    project = await openProject({
      ...configSource,
      options: { ...checkConfig(manifest.options), content, concurrency },
    });
  } catch (error) {
    return { refusal: `its config cannot run this publish (${messageOf(error)})` };
  }
  const { setup } = project;
  const { limits } = setup.settings;
  try {
    const copies: Copy[] = [];
    for (const path of setup.inputs) {
      const source = await openSource(path, limits);
      const wrapper = exportFolder(source) ?? "";
      copies.push({ source, wrapper, manifest: await manifestOf(source, wrapper, path) });
    }
    const described = copies.map(({ source, wrapper, manifest }) => describeInput(source, wrapper, manifest));
    const differences = Object.entries({
      content: contentDifference(manifest, described),
      config: configDifference(manifest, project, configSource.options),
    }).flatMap(([what, how]) => (how ? [`its ${what} differs (${how})`] : []));
    if (differences.length > 0) return { refusal: differences.join(" and ") };

    const onChange = (file: string): void => {
      changedFile ??= file;
    };
    const inputs = manifest.inputs.map((original, index) =>
      inputOf(remapSource(copies[index] as Copy, original, onChange), index, limits),
    );
    if (setup.hasUserCode) port.postMessage(activity.memory);
    ready = { worker: new BatchWorker(setup, new Content(inputs)), project };
    return { concurrency: setup.settings.concurrency };
  } catch (error) {
    return { refusal: `its content cannot be read (${messageOf(error)})` };
  }
}

async function render(batch: Batch): Promise<Rendered> {
  if (!ready) throw new Error("no publish was agreed to");
  const result = await ready.worker.run(batch);
  if (changedFile) return { refusal: `its content differs (${changedFile} changed during the publish)` };
  return { answer: jobResultToJson({ ...result, folders: foldersOf(ready.project) }) };
}
