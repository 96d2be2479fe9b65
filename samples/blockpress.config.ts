import { defineConfig } from "blockpress";

export default defineConfig({
  content: "content",
  out: "../published",
  html: true,
});
