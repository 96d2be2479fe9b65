import { openProject } from "../../config/project.ts";
import { printable } from "../format.ts";
import { configSourceOf, contentOptions, defineCommand, text } from "../options.ts";
import { divertConsole, painterFor, printDiagnostics, printJson } from "../terminal.ts";
import { writeFile } from "../write-file.ts";

export const inspectCommand = defineCommand({
  // yargs allows no positional after a list, so the page is the list's last entry.
  command: "inspect [content..]",
  describe: "Run one page, named last, and show what each block does",
  builder: (cli) =>
    contentOptions(cli)
      .usage(
        "$0 inspect [content..] <page>\n\nRuns one page, named by URL, TCM URI or file, and shows what each block does.",
      )
      .option("item", { ...text, describe: "Print only this Package item or published file" })
      .option("html", { ...text, describe: "Write the view to this file, as one page to click through" })
      .option("views", { type: "boolean", describe: "Run the HTML blocks too, as publish --html does" })
      .option("json", { type: "boolean", describe: "Print the result as one JSON object" })
      .check(({ content }) => Boolean(content?.length) || "Name a page, by URL, TCM URI or file")
      .example("$0 inspect export.zip /about", "Each block's time, reads, warnings and changes")
      .example("$0 inspect export.zip /about --item Output", "One item")
      .example("$0 inspect tcm:5-351-64 --html page.html", "A page of the content that the config names")
      .epilogue("Exits with 0 if the page ran, 1 if a block failed, and 2 if nothing could start."),

  async handler({ content = [], html: file, item: itemName, views, json, ...given }) {
    if (json || itemName !== undefined) divertConsole();
    const [{ inspect }, { inspectionHtml }, { formatInspection, inspectionJson, itemNamed }] = await Promise.all([
      import("./inspect.ts"),
      import("./html.ts"),
      import("./format.ts"),
    ]);
    const inputs = [content].flat();
    const page = inputs.pop() ?? "";
    const project = await openProject(configSourceOf({ ...given, content: inputs, html: views }));
    const inspection = await inspect(project, page);
    process.exitCode = inspection.failed ? 1 : 0;
    if (file !== undefined) writeFile(file, inspectionHtml(inspection), "w");

    if (itemName !== undefined) {
      printDiagnostics(inspection.diagnostics);
      const { name, type, properties, text: value } = itemNamed(inspection, itemName);
      if (json) printJson({ name, type, properties, text: value });
      else process.stdout.write((process.stdout.isTTY ? printable(value) : value).replace(/\n?$/, "\n"));
    } else if (json) printJson(inspectionJson(inspection));
    else if (file === undefined) process.stdout.write(formatInspection(inspection, painterFor(process.stdout)));
    else {
      printDiagnostics(inspection.diagnostics);
      process.stdout.write(`Wrote ${file}. Open it in a browser.\n`);
    }
  },
});
