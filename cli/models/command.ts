import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { CommandModule } from "yargs";
import { openProject } from "../../config/project.ts";
import { BlockpressError, messageOf, systemCodeOf } from "../../support/diagnostics.ts";
import { configSourceOf, type ProjectArguments, sourceOptions, text } from "../options.ts";
import { printDiagnostics } from "../terminal.ts";

interface ModelsArguments extends ProjectArguments {
  out: string;
  force?: boolean | undefined;
}

export const modelsCommand: CommandModule<object, ModelsArguments> = {
  command: "models [content..]",
  describe: "Write view models for the content's schemas, as a TypeScript module",
  builder: (cli) =>
    sourceOptions(cli)
      .option("out", { ...text, default: "models.ts", describe: "The file to write" })
      .option("force", { type: "boolean", describe: "Overwrite the file if it is there" })
      .example("$0 models export.zip --out src/models.ts", "A model for each schema in use"),

  async handler(given) {
    const { generateModels } = await import("./generate.ts");
    const { source, modelCount, viewCount, diagnostics } = await generateModels(
      await openProject(configSourceOf(given)),
    );
    printDiagnostics(diagnostics);
    write(given.out, source, given.force === true);
    process.stdout.write(
      `Wrote ${given.out} (models: ${modelCount}, views: ${viewCount}). Add its default export to "modules" in the config.\n`,
    );
  },
};

function write(file: string, source: string, mayOverwrite: boolean): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, source, { flag: mayOverwrite ? "w" : "wx" });
  } catch (error) {
    const isThere = systemCodeOf(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open";
    const message = isThere
      ? "The file is already there, and may hold your edits. Overwrite it with --force, or name another with --out."
      : `The file cannot be written: ${messageOf(error)}. Correct that, or name another with --out.`;
    throw new BlockpressError("UNWRITABLE_FILE", message, { file });
  }
}
