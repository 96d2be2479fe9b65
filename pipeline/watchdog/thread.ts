// The entry of the thread that watches the main one. The inspector is the only way into a thread that never yields.
import { writeSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { parentPort, workerData } from "node:worker_threads";
import { Activity, type Hang, hangError } from "./activity.ts";

/** A thread that takes longer than this to answer is waiting in a call to the system. */
const ANSWER_MS = 5000;

const { memory, hook, ownsProcess }: { memory: SharedArrayBuffer; hook: string; ownsProcess: boolean } = workerData;

async function ask(method: string, parameters?: object): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  await session.post(method, parameters).finally(() => session.disconnect());
}

async function endCommand(hang: Hang): Promise<void> {
  setTimeout(() => {
    writeSync(2, `error BLOCK_TIMEOUT\n  ${hangError(hang).message}\n`);
    process.kill(process.pid, "SIGKILL");
  }, ANSWER_MS);
  const expression = `globalThis[Symbol.for(${JSON.stringify(hook)})](${JSON.stringify(hang)})`;
  await ask("Runtime.evaluate", { expression });
}

/** In another program's process, only code that is known to be a block's may be stopped. */
async function stopBlock(hang: Hang): Promise<void> {
  if (!hang.isCertain) return;
  parentPort?.postMessage(hang);
  await ask("Runtime.terminateExecution");
}

let isStopping = false;
new Activity(memory).watch(async (hang) => {
  if (isStopping) return;
  isStopping = true;
  await (ownsProcess ? endCommand(hang) : stopBlock(hang));
  isStopping = false;
});
