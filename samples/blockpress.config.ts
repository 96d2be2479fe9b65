import { defineConfig } from "blockpress";
import { addPrices } from "./blocks/add-prices.ts";
import { themeColor } from "./blocks/theme-color.ts";
import { printVersion } from "./print/index.ts";
import { shop } from "./shop/module.ts";

export default defineConfig({
  content: "content",
  out: "../published",
  html: true,
  modules: [shop],
  chains: { default: (chain) => chain.after("Map View Models", addPrices, themeColor).append(printVersion) },
});
