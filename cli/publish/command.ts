import { openProject } from "../../config/project.ts";
import { publishProject } from "../../publish.ts";
import { tuneHeapFor } from "../../support/tune-engine.ts";
import { formatChanges, formatProfile, formatSummary } from "../format.ts";
import { configSourceOf, defineCommand, projectOptions, text, wholeNumber } from "../options.ts";
import { divertConsole, painterFor, printDiagnostics, printJson, progressBar } from "../terminal.ts";

export const publishCommand = defineCommand({
  command: "publish [content..]",
  describe: "Publish content to a store, doing only what has changed",
  builder: (cli) =>
    projectOptions(cli)
      .option("out", { ...text, describe: "The store", defaultDescription: "published" })
      .option("strict", { type: "boolean", describe: "Fail on a warning too, and then write nothing" })
      .option("force", { type: "boolean", describe: "Redo every page, and replace another project's store" })
      .option("dry-run", { type: "boolean", describe: "List what would change and why; write nothing" })
      .option("workers", {
        ...wholeNumber("workers", 1),
        describe: "Threads to use",
        defaultDescription: "by cores and work",
      })
      .option("queue", { ...text, describe: "Leave the pages to workers on this Redis, such as redis://host:6379" })
      .option("profile", { type: "boolean", describe: "Rank blocks and pages by time" })
      .option("json", { type: "boolean", describe: "Print the result as one JSON object" })

      .example("$0 publish export.zip", "JSON for every website, in ./published")
      .example("$0 publish base add-on --html --module core", "A website from two exports laid over each other")
      .epilogue("Exits with 0 if all was published, 1 if a page failed, and 2 if nothing could start."),

  async handler(given) {
    const { out, strict, workers, force, dryRun, profile, queue, json } = given;
    if (json) divertConsole();
    const project = await openProject(configSourceOf(given, { out, strict, workers }));
    const bar = progressBar();
    const result = await publishProject(project, {
      force,
      dryRun,
      profile,
      queue,
      onProgress: bar.update,
      onOpened: tuneHeapFor,
    }).finally(bar.clear);
    const { published, unchanged, removed, failed, diagnostics } = result;
    const hasFailed = diagnostics.some(
      ({ severity }) => severity === "error" || (project.config.strict && (dryRun || !result.isWritten)),
    );
    process.exitCode = hasFailed ? 1 : 0;
    if (json) {
      const plan = dryRun ? { changes: result.changes, files: result.files } : {};
      return printJson({ published, unchanged, removed, failed, diagnostics, ...plan, profile: result.profile });
    }
    const paint = painterFor(process.stdout);
    printDiagnostics(diagnostics);
    if (dryRun) process.stdout.write(formatChanges(result));
    if (result.profile) process.stdout.write(formatProfile(result.profile, paint));
    process.stdout.write(`${formatSummary(result, project.out, performance.now() / 1000, dryRun === true, paint)}\n`);
  },
});
