import type { Config } from "./config/config.ts";
import { openProject, type Project } from "./config/project.ts";
import { Publisher, type RunOptions } from "./pipeline/publisher/publisher.ts";
import type { PublishResult } from "./pipeline/publisher/report.ts";
import { threadRunner } from "./workers/threads/runner.ts";

/** What belongs to one run rather than to the project. */
export interface RunFlags {
  /** Redo every page, and replace another project's site if the store holds one. */
  force?: boolean | undefined;
  /** Work out what would change, and write nothing. */
  dryRun?: boolean | undefined;
  /** Measure the time of each block and page. */
  profile?: boolean | undefined;
  /** A Redis URL. The pages are then left to `blockpress worker` processes. */
  queue?: string | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface PublishOptions extends Config, RunFlags {
  /** A config file to start from. The other options win over it. */
  configFile?: string;
}

/** Publishes content to a store. Rejects with a BlockpressError if nothing could start; failed pages are in the result. */
export async function publish({
  configFile,
  force,
  dryRun,
  profile,
  queue,
  onProgress,
  ...options
}: PublishOptions): Promise<PublishResult> {
  const { checkConfig } = await import("./config/schema.ts");
  const project = await openProject({ configFile, options: checkConfig(options) });
  const result = await publishProject(project, { force, dryRun, profile, queue, onProgress });
  const outdated = project.file?.loaded.outdated;
  if (!outdated) return result;
  const message = `This program loaded the config before ${outdated} changed, and Node loads code only once, so the pages may not show the change. Restart the program, or run "blockpress publish".`;
  return { ...result, diagnostics: [...result.diagnostics, { code: "OUTDATED_CODE", severity: "warning", message }] };
}

export async function publishProject(
  project: Project,
  { queue, ...flags }: RunFlags & Pick<RunOptions, "onOpened">,
): Promise<PublishResult> {
  const publisher = new Publisher(project.setup, project.out);
  try {
    return await publisher.publish({ ...runOptionsOf(project, queue), ...flags, isOnlyRun: true });
  } finally {
    publisher.close();
  }
}

/** What a project's config says about each run. */
export function runOptionsOf(project: Project, queue?: string): RunOptions {
  const { publications, strict } = project.config;
  if (queue) {
    return {
      publications,
      strict,
      connect: async (content) => (await import("./workers/queue/index.ts")).queueRunner(queue, project, content),
    };
  }
  // A new thread would load newer code than this one runs.
  const canUseThreads = project.isPortable && !project.file?.loaded.outdated;
  return { publications, strict, connect: canUseThreads ? () => threadRunner(project) : undefined };
}
