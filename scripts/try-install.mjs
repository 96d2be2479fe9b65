// Installs Blockpress as a user would, from a tarball and from a git URL, and tries it in folders outside the checkout.
// Both come from the last commit, through a clone, so the checkout and its node_modules are left alone.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
const WANTED =
  /^(package\.json|README\.md|LICENSE|dist\/.+\.(js|d\.ts|txt)|dist\/assets\/.+|docs\/.+\.(md|png)|schemas\/.+\.json)$/;
const UNWANTED = /^dist\/(test|samples|scripts|docs)\/|^(?!dist\/assets\/starter\/).*\.(test|config)\./;
const WORKER_PAGES = 200;

/** Warns in worker threads, to prove that workers load the TypeScript config. */
const WORKER_CONFIG = `import { isMainThread } from "node:worker_threads";
import { type Block, defineBlock, defineConfig } from "blockpress";

const whichThread: Block = defineBlock({
  name: "Which Thread",
  run(_pkg, context) {
    if (!isMainThread) context.warn("IN_WORKER", "This page ran in a worker thread.");
  },
});

export default defineConfig({ content: "content", chains: { default: (chain) => chain.append(whichThread) } });
`;

const BLOCK_TEST = `import assert from "node:assert/strict";
import { defineBlock } from "blockpress";
import { runBlock } from "blockpress/testing";

const block = defineBlock({ name: "Greet", run: (_pkg, context) => context.emit("a.txt", context.getLabel("hi")) });
assert.equal((await runBlock(block, { labels: { hi: "Hallo" } })).files["a.txt"], "Hallo");
`;

/** Compiles only if the types are really there, and not `any`. */
const MISTYPED = `import { defineConfig } from "blockpress";

// @ts-expect-error
defineConfig({ target: "nowhere" });
`;

const NAMESPACES = 'xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"';
const SITE = {
  "index.xml": `<Page ${NAMESPACES}><ComponentPresentations><ComponentPresentation>
    <Component xlink:href="story.xml"/></ComponentPresentation></ComponentPresentations></Page>`,
  "story.xml": `<Component ${NAMESPACES}><Content><Story xmlns="urn:story">
    <text>Our shop</text><image xlink:href="shop.png"/></Story></Content></Component>`,
};

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "blockpress-install-")));

function run(cwd, program, ...args) {
  console.log(`  ${[program, ...args].join(" ")}`);
  // On Windows npm and npx are batch files, which only a shell can start.
  const needsShell = process.platform === "win32" && ["npm", "npx"].includes(program);
  const options = { cwd, encoding: "utf8", env: { ...process.env, BLOCKPRESS_CACHE: join(scratch, "cache") } };
  const { status, error, stdout, stderr } = needsShell
    ? spawnSync([program, ...args.map((each) => `"${each}"`)].join(" "), { ...options, shell: true })
    : spawnSync(program, args, options);
  assert.equal(status, 0, `${program} failed: ${error?.message ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

const npm = (cwd, ...args) => run(cwd, "npm", ...args, "--no-audit", "--no-fund", "--prefer-offline");
const blockpress = (cwd, ...args) => run(cwd, "npx", "--no", "--", "blockpress", ...args);
const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

function checkContents(installed) {
  const files = readdirSync(installed, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(installed, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .filter((path) => !path.startsWith("node_modules/"));
  const surplus = files.filter((path) => !WANTED.test(path) || UNWANTED.test(path));
  assert.deepEqual(surplus, [], "The package holds files that users do not need.");
  console.log(`  the package holds ${files.length} files`);
}

function checkPublishing(project) {
  blockpress(project, "init");
  const first = JSON.parse(blockpress(project, "publish", "--strict", "--json"));
  assert.equal(first.published, 1);
  assert.equal(readJson(project, "published/pages/index.json").readingMinutes, 1);
  assert.ok(existsSync(join(project, "published/index.html")));

  const page = readFileSync(join(project, "content/index.xml"));
  for (let number = 1; number < WORKER_PAGES; number++) writeFileSync(join(project, `content/p${number}.xml`), page);
  writeFileSync(join(project, "workers.config.ts"), WORKER_CONFIG);
  const second = JSON.parse(
    blockpress(project, "publish", "--config", "workers.config.ts", "--workers", "2", "--json"),
  );
  assert.equal(second.published, WORKER_PAGES);
  assert.ok(
    second.diagnostics.some(({ code }) => code === "IN_WORKER"),
    "No page ran in a worker thread.",
  );

  writeFileSync(join(project, "block.test.mjs"), BLOCK_TEST);
  run(project, "node", "block.test.mjs");
}

/** The guide's one command, which needs the native code of sharp and Pagefind. It runs before there is a config. */
function checkWebsite(project) {
  const content = join(project, "export");
  mkdirSync(content);
  copyFileSync(join(CHECKOUT, "docs/sample.png"), join(content, "shop.png"));
  for (const [name, xml] of Object.entries(SITE)) writeFileSync(join(content, name), xml);
  blockpress(project, "publish", content, "--html", "--module", "core", "--images", "--search", "--out", "website");
  const home = readFileSync(join(project, "website/index.html"), "utf8");
  const copy = /srcset="(\S+\.webp)/.exec(home)?.[1];
  assert.ok(copy && existsSync(join(project, "website", copy)), "The image has no smaller copy.");
  assert.match(home, /<input type="search"/);
  const { languages } = readJson(project, "website/sites/1/pagefind/pagefind-entry.json");
  assert.equal(Object.values(languages)[0].page_count, 1);
}

function checkEntryPoints(project, { exports }) {
  const names = Object.keys(exports).flatMap((key) => (key.includes("*") ? [] : `blockpress${key.slice(1)}`));
  const imports = names.map((name, position) => `export * as entry${position} from "${name}";\n`).join("");
  for (const file of ["entries.mjs", "blocks/entries.mts"]) writeFileSync(join(project, file), imports);
  run(project, "node", "entries.mjs");
  writeFileSync(join(project, "blocks/mistyped.ts"), MISTYPED);
  const tsc = (...args) => run(project, "npx", "--no", "--", "tsc", ...args);
  tsc();
  // As in a Node project that checks its libraries too.
  writeFileSync(
    join(project, "package.json"),
    JSON.stringify({ ...readJson(project, "package.json"), type: "module" }),
  );
  tsc("--skipLibCheck", "false", "--module", "nodenext", "--types", "node");
}

function tryInstalling(name, source, manifest) {
  console.log(`From ${name}`);
  const project = join(scratch, `from ${name}`);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }\n');
  const tools = ["typescript", "@types/node"].map((tool) => `${tool}@${manifest.devDependencies[tool]}`);
  npm(project, "install", "--save-dev", source, ...tools);
  checkContents(join(project, "node_modules/blockpress"));
  checkWebsite(project);
  checkPublishing(project);
  checkEntryPoints(project, manifest);
}

try {
  console.log("Packing");
  const clone = join(scratch, "clone");
  run(scratch, "git", "clone", "--quiet", CHECKOUT, clone);
  const commit = run(clone, "git", "rev-parse", "HEAD").trim();
  const manifest = readJson(clone, "package.json");
  npm(clone, "ci", "--include=dev", "--ignore-scripts");
  npm(clone, "pack", "--pack-destination", scratch);
  tryInstalling("a tarball", join(scratch, `${manifest.name}-${manifest.version}.tgz`), manifest);
  tryInstalling("a git URL", `git+${pathToFileURL(clone).href}#${commit}`, manifest);
  console.log("Both installations work.");
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
