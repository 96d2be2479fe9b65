import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { CONFIG_NAMES } from "../../config/load.ts";
import { readAsset } from "../../support/assets.ts";
import { defineCommand } from "../options.ts";
import { painterFor } from "../terminal.ts";
import { writeFile } from "../write-file.ts";

const NEXT_STEPS = [
  ["npx blockpress publish", "publish to ./published"],
  ["npx blockpress dev", "preview, and publish again on every save"],
  ["npx blockpress inspect index", "see what each block does to the page"],
] as const;

const REMEDY = "Correct that, or name another folder.";
const CONFIG_PATH = "blockpress.config.ts";
const STARTER_FILES = [
  CONFIG_PATH,
  "blocks/reading-time.ts",
  "content/index.xml",
  "content/components/welcome.xml",
  "tsconfig.json",
  ".gitignore",
];

/** Writes those of a new project's files that a folder lacks, and gives their paths in it. */
export function init(folder: string): Record<"created" | "kept", string[]> {
  const result = { created: [] as string[], kept: [] as string[] };
  // A new TypeScript config would take the place of one in another language.
  const ownConfig = CONFIG_NAMES.find((name) => existsSync(join(folder, name)));
  for (const path of STARTER_FILES) {
    // npm leaves a .gitignore out of a package, so ours is kept without its dot.
    const text = readAsset(`starter/${path.replace(/^\./, "")}`);
    if (path === CONFIG_PATH && ownConfig) result.kept.push(ownConfig);
    else result[writeFile(join(folder, path), text, "wx", REMEDY) ? "created" : "kept"].push(path);
  }
  return result;
}

export const initCommand = defineCommand({
  command: "init [folder]",
  describe: "Start a project: a config, a page and a custom block",
  builder: (cli) =>
    cli
      .positional("folder", { type: "string", default: ".", describe: "Where to put it" })
      .epilogue("A file that is already there is never overwritten."),

  async handler({ folder }) {
    const { created, kept } = init(folder);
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
});
