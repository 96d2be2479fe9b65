import { defineBlock, defineChain } from "blockpress";
import { runBlock } from "blockpress/testing";
import { describe, expect, test } from "vitest";
import { groupPresentations } from "../../samples/ports/group-presentations.ts";
import { pushLinkedComponents } from "../../samples/ports/push-linked-components.ts";

describe("Push Linked Components", () => {
  // What a component template finds in its Package.
  const pushComponent = defineBlock({
    name: "Push Component",
    writes: ["Component"],
    run: (pkg, context) => void pkg.push("Component", "component", context.item("tcm:1-10")),
  });
  const linkTo = (title) => ({ entity: { title } });

  test("pushes what fields, embedded fields and metadata link to", async () => {
    const fields = {
      headline: "Not a link",
      source: { url: "https://example.com/" },
      author: linkTo("Ada"),
      teasers: [{ fields: { text: "No link" } }, { fields: { target: linkTo("Tea") } }],
    };
    const { pkg } = await runBlock(defineChain("Template", [pushComponent, pushLinkedComponents]), {
      entities: [{ id: "tcm:1-10", title: "Story", fields, metadata: { related: [linkTo("One"), linkTo("Two")] } }],
    });
    expect(pkg.ofType("component").map(({ name, value }) => [name, value.title])).toEqual([
      ["Component", "Story"],
      ["author", "Ada"],
      ["teasers[1].target", "Tea"],
      ["Metadata.related[0]", "One"],
      ["Metadata.related[1]", "Two"],
    ]);
  });
});

describe("Group Presentations", () => {
  const entities = [
    { id: "tcm:1-1", parameters: { group: "Sidebar", column: "Left" } },
    { id: "tcm:1-2" },
    { id: "tcm:1-3", parameters: { group: "Sidebar" } },
  ];
  const groupsBy = async (block) => {
    const { pkg } = await runBlock(block, { entities });
    const idsIn = (name) => pkg.value(name, "presentations").map(({ componentId }) => componentId);
    return pkg.value("Groups", "names").map((name) => [name, ...idsIn(name)]);
  };

  test("keeps the page's order, and puts a presentation with no group in Main", async () => {
    expect(await groupsBy(groupPresentations)).toEqual([
      ["Sidebar", "tcm:1-1", "tcm:1-3"],
      ["Main", "tcm:1-2"],
    ]);
  });

  test("groups by another parameter", async () => {
    expect(await groupsBy(groupPresentations.with({ parameter: "column", fallback: "Right" }))).toEqual([
      ["Left", "tcm:1-1"],
      ["Right", "tcm:1-2", "tcm:1-3"],
    ]);
  });
});
