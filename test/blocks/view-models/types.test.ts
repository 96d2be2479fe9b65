import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/files.ts";
import { examplesOf } from "../../support/manual.ts";

const usage = `
import { defineModule } from "blockpress";
import { core, defineModel, type JsonOf, type Model, property } from "blockpress/models";
import { Product } from "./models.ts";

declare const json: JsonOf<typeof Product>;
json.features satisfies string[] | undefined;
json.description?.html satisfies string | undefined;
json.link?.id satisfies number | undefined;
// @ts-expect-error
json.price satisfies string | undefined;

const Video = defineModel({ name: "Video", extends: core.Image, properties: { seconds: property.integer() } });
const Menu = defineModel({ name: "Menu", properties: { menus: property.model((): Model => Menu).list() } });

defineModule({
  name: "Shop",
  views: {
    entity: {
      Video: { model: Video, render: (video) => [video.seconds?.toFixed(), video.fileName?.trim()] },
      Product: { model: Product, render: (product) => product.description?.tree },
      // @ts-expect-error
      Menu: { model: Menu, render: (menu) => menu.seconds },
    },
  },
});
`;

test("the compiler infers a model's JSON, and the model that a view is given", () => {
  const compilerOptions = {
    noEmit: true,
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    target: "es2023",
    module: "preserve",
    allowImportingTsExtensions: true,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
    paths: { blockpress: [join(ROOT, "index.ts")], "blockpress/models": [join(ROOT, "models.ts")] },
  };
  const files = { ...examplesOf("view-models.md"), "usage.ts": usage };
  const folder = folderWith({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
});
