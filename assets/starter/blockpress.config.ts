import { defineConfig } from "blockpress";
import { readingTime } from "./blocks/reading-time.ts";

export default defineConfig({
  // A Tridion export, as a folder or a zip, or a folder of item XML such as this one.
  content: "content",
  out: "published",
  html: true,
  images: true,
  search: true,
  chains: {
    default: (chain) => chain.after("Resolve Links", readingTime.with({ wordsPerMinute: 200 })),
  },
});
