import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { compilerErrors, projectWith } from "./support/compiler.ts";
import { ROOT, readJson } from "./support/files.ts";

// Reads the built declarations as text, since the compiler has no API to ask. It emits one statement to a first column.

/** A module's declarations, and what it imports and exports, each by name as `[file, name]`. */
function moduleAt(file) {
  const module = { declared: new Map(), imported: new Map(), exported: new Map() };
  const text = readFileSync(file, "utf8").replace(/\/\*\*[\s\S]*?\*\/\n?/g, "");
  for (const statement of text.split(/^(?=\w)/m)) {
    const from = /from "(\.[^"]*)\.[jt]s";/.exec(statement)?.[1];
    const other = from ? join(dirname(file), `${from}.d.ts`) : file;
    const [, verb, list] = /^(import|export) (?:type )?\{([^}]*)\}/.exec(statement) ?? [];
    const declared = /^(?:\w+ )*(?:class|interface|type|function|const) (\w+)/.exec(statement)?.[1];
    if (verb && (from || verb === "export")) {
      for (const [, name, alias = name] of list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g))
        module[`${verb}ed`].set(alias, [other, name]);
    } else if (statement.startsWith("export *")) {
      for (const entry of moduleAt(other).exported) module.exported.set(...entry);
    } else if (declared) {
      module.declared.set(declared, (module.declared.get(declared) ?? "") + statement);
      if (statement.startsWith("export")) module.exported.set(declared, [file, declared]);
    }
  }
  return module;
}

/** Follows a name through imports and re-exports. Gives nothing for a name that is not ours. */
function declarationOf([file, name]) {
  const { declared, imported, exported } = moduleAt(file);
  if (declared.has(name)) return { file, name, text: declared.get(name) };
  const next = imported.get(name) ?? exported.get(name);
  return next && next[0] !== file ? declarationOf(next) : undefined;
}

function mentionedIn({ file, text }) {
  const inline = [...text.matchAll(/import\("(\.[^"]*)\.[jt]s"\)\.(\w+)/g)];
  const names = new Set(text.replace(/"[^"\n]*"/g, "").match(/(?<![.\w]|typeof )[A-Z]\w*\b(?!\??:)/g));
  return [
    ...inline.map(([, from, name]) => [join(dirname(file), `${from}.d.ts`), name]),
    ...[...names].map((name) => [file, name]),
  ].flatMap((reference) => declarationOf(reference) ?? []);
}

test("every type that the API mentions is exported", () => {
  const entries = JSON.stringify(readJson(ROOT, "package.json").exports).match(/dist\/[^"]*\.d\.ts/g);
  const offered = entries.flatMap((entry) => [...moduleAt(join(ROOT, entry)).exported.values()].map(declarationOf));
  const isOffered = ({ file, name }) => offered.some((each) => each.file === file && each.name === name);
  const hidden = offered.flatMap((each) =>
    mentionedIn(each).flatMap((type) => (isOffered(type) ? [] : `${each.name} mentions ${type.name}`)),
  );
  expect(offered.map(({ name }) => name)).toEqual(expect.arrayContaining(["PageContext", "Schema", "runBlock"]));
  expect([...new Set(hidden)]).toEqual([]);
});

test("the entries for front ends need none of Node's types", () => {
  const folder = projectWith({
    "app.ts": 'export * as models from "blockpress/models";\nexport * as text from "blockpress/rich-text";\n',
  });
  const files = compilerErrors(folder, "--listFilesOnly", "app.ts");
  expect(files).toContain("dist/models.d.ts");
  expect(files).not.toMatch(/dist\/index\.d\.ts|@types\/node/);
});
