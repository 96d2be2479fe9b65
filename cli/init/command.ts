import { relative } from "node:path";
import type { CommandModule } from "yargs";
import { painterFor } from "../terminal.ts";

const NEXT_STEPS = [
  ["npx blockpress publish", "publish to ./published"],
  ["npx blockpress dev", "preview, and publish again on every save"],
  ["npx blockpress inspect index", "see what each block does to the page"],
] as const;

export const initCommand: CommandModule<object, { folder: string }> = {
  command: "init [folder]",
  describe: "Start a project: a config, a page and a custom block",
  builder: (cli) =>
    cli
      .positional("folder", { type: "string", default: ".", describe: "Where to put it" })
      .epilogue("A file that is already there is never overwritten."),

  async handler({ folder }) {
    const { created, kept } = (await import("./init.ts")).init(folder);
    const paint = painterFor(process.stdout);
    const lines = [
      ...created.map((path) => `${paint("green", "created")} ${path}`),
      ...kept.map((path) => `${paint("yellow", "kept")}    ${path} (it was already there)`),
      "",
      "Next:",
      ...(relative("", folder) ? [`  cd ${/^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`}`] : []),
      ...NEXT_STEPS.map(([command, purpose]) => `  ${command.padEnd(30)}${paint("dim", `# ${purpose}`)}`),
    ];
    process.stdout.write(`${lines.join("\n")}\n`);
  },
};
