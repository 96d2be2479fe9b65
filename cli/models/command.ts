import { openProject } from "../../config/project.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { configSourceOf, defineCommand, sourceOptions, text } from "../options.ts";
import { printDiagnostics } from "../terminal.ts";
import { writeFile } from "../write-file.ts";

export const modelsCommand = defineCommand({
  command: "models [content..]",
  describe: "Write view models for the content's schemas, as a TypeScript module",
  builder: (cli) =>
    sourceOptions(cli)
      .option("out", { ...text, default: "models.ts", describe: "The file to write" })
      .option("force", { type: "boolean", describe: "Overwrite the file if it is there" })
      .example("$0 models export.zip --out src/models.ts", "A model for each schema in use"),

  async handler(given) {
    const { generateModels } = await import("./generate.ts");
    const project = await openProject(configSourceOf(given));
    const { source, modelCount, viewCount, diagnostics } = await generateModels(project);
    printDiagnostics(diagnostics);
    if (!writeFile(given.out, source, given.force ? "w" : "wx", "Correct that, or name another with --out.")) {
      const message =
        "The file is already there, and may hold your edits. Overwrite it with --force, or name another with --out.";
      throw new BlockpressError("UNWRITABLE_FILE", message, { file: given.out });
    }
    process.stdout.write(
      `Wrote ${given.out} (models: ${modelCount}, views: ${viewCount}). Add its default export to "modules" in the config.\n`,
    );
  },
});
