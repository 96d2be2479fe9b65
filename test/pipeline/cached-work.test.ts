import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { defineBlock } from "../../index.ts";
import { page } from "../support/items.ts";
import { publishSite } from "../support/publishing.ts";

function publishWith(run, options = {}) {
  const chains = { default: (chain) => chain.append(defineBlock({ name: "Slow", run })) };
  return publishSite({ "a.xml": page(), "b.xml": page() }, { chains, ...options });
}

test("a cached result is made once for all pages and runs", async () => {
  let count = 0;
  const run = async (_pkg, context) =>
    context.emit("x.txt", await context.cached("once", () => Buffer.from(`${++count}`)));
  await publishWith(run);
  expect([(await publishWith(run)).text("x.txt"), count]).toEqual(["1", 1]);
});

test("the timeout is for each result, and not for the block that waits for many", async () => {
  const make = () => sleep(10).then(() => Buffer.from("x"));
  const many = async (_pkg, context) => {
    for (let number = 0; number < 20; number++) await context.cached(`one of many ${number}`, make);
  };
  expect((await publishWith(many, { timeout: 150 })).codes).toEqual([]);
  const hang = (_pkg, context) => context.cached("hangs", () => new Promise(() => {}));
  expect((await publishWith(hang, { timeout: 150 })).codes).toEqual(["BLOCK_TIMEOUT", "BLOCK_TIMEOUT"]);
});

test("only a site block can run once per binary", async () => {
  expect((await publishWith((_pkg, context) => context.addVariantPerBinary())).codes).toContain("BAD_BLOCK");
});
