// The entry of the thread that surveys a large site's files, while the publishing thread reads its index and cache.
import { parentPort, workerData } from "node:worker_threads";
import { FolderSource } from "../content/folder-source.ts";
import { type Stamps, survey } from "./survey.ts";

const { folders, out, last }: { folders: string[]; out: string; last: Stamps } = workerData;
const sources = folders.map((folder) => new FolderSource(folder));
parentPort?.postMessage(survey(sources, out, last, { onDifference: () => parentPort?.postMessage("difference") }));
