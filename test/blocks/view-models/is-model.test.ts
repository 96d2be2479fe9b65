import { expect, test } from "vitest";
import { core, defineModel, isModel, Media } from "../../../models.ts";
import { compilerErrors, projectWith } from "../../support/compiler.ts";

test("a value is of its own model and of those that it extends", () => {
  const Photo = defineModel({ name: "Photo", extends: core.Image });
  const modelsOf = (value) => [Photo, core.Image, Media, core.Download].filter((model) => isModel(value, model));
  expect(modelsOf({ $type: "Photo" })).toEqual([Photo, core.Image, Media]);
  expect(modelsOf({ $type: "Media" })).toEqual([Media]);
  for (const other of [undefined, null, "Photo", {}, [], { $type: 1 }, Photo]) expect(modelsOf(other)).toEqual([]);
  expect(() => isModel(Photo, { $type: "Photo" })).toThrow("in that order");
});

test("it narrows what the client gives, in both branches", () => {
  const usage = `
import type { Entity } from "blockpress/client";
import { core, defineModel, isModel, type Model, property } from "blockpress/models";

const Menu = defineModel({ name: "Menu", properties: { label: property.text(), child: property.model((): Model => Menu) } });

export function childLabel({ model }: Entity): string | undefined {
  // @ts-expect-error
  if (isModel(model, Menu)) model.labl;
  return isModel(model, Menu) && isModel(model.child, Menu) ? model.child.label : undefined;
}

export function textOf({ model }: Entity): string | undefined {
  // @ts-expect-error
  model?.headline satisfies string | undefined;
  if (!isModel(model, core.Article)) return isModel(model, core.Place) ? model.address?.html : undefined;
  // @ts-expect-error
  model.headlin;
  const media = model.articleBody?.[0]?.media;
  if (isModel(media, core.Image)) return media.alternateText;
  if (isModel(media, core.Download)) return media.description;
  // @ts-expect-error
  media?.alternateText;
  return media?.fileName ?? model.headline;
}
`;
  expect(compilerErrors(projectWith({ "usage.ts": usage }), "usage.ts")).toBe("");
});
