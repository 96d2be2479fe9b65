import { openProject } from "../../config/project.ts";
import { configSourceOf, defineCommand, projectOptions } from "../options.ts";
import { divertConsole, painterFor, printJson, progressBar } from "../terminal.ts";

export const checkCommand = defineCommand({
  command: "check [content..]",
  describe: "List the publications and report every problem; write nothing",
  builder: (cli) =>
    projectOptions(cli)
      .option("strict", { type: "boolean", describe: "Fail on a warning too" })
      .option("json", { type: "boolean", describe: "Print the report as one JSON object" })
      .example("$0 check export.zip", "What is in an export, and what is wrong with it")
      .example("$0 check --strict --json", "For CI")
      .epilogue("Exits with 0 if there is no error, 1 if there is one, and 2 if nothing could start."),

  async handler(given) {
    if (given.json) divertConsole();
    const [{ check }, { formatCheck }] = await Promise.all([import("./check.ts"), import("./format.ts")]);
    const project = await openProject(configSourceOf(given, { strict: given.strict }));
    const bar = progressBar();
    const report = await check(project, bar.update).finally(bar.clear);
    const hasFailed = report.diagnostics.some(({ severity }) => severity === "error" || project.config.strict);
    const hasStarted = report.publications.some(({ website }) => website);
    process.exitCode = !hasStarted ? 2 : hasFailed ? 1 : 0;
    if (given.json) printJson(report);
    else process.stdout.write(formatCheck(report, painterFor(process.stdout)));
  },
});
