import { defineBlock } from "../../../pipeline/index.ts";
import { removeMarkers } from "../markers.ts";
import { rewriteTags, setAttributes, without } from "../markup.ts";
import { changeText } from "../output.ts";

const DECLARATION = /xmlns:(tridion|tcdl)\b/;

/** Removes the engine's markers and namespace declarations from `Output`. */
export const cleanupTemplate = defineBlock({
  name: "Cleanup Template",
  runsBefore: ["Write Output"],
  reads: ["Output"],
  run: (pkg) => changeText(pkg, "Output", (text) => dropDeclarations(removeMarkers(text))),
});

function dropDeclarations(text: string): string {
  if (!DECLARATION.test(text)) return text;
  const isDeclaration = (name: string): boolean => DECLARATION.test(name);
  return rewriteTags(text, (tag) => setAttributes(tag, without(tag, isDeclaration)));
}
