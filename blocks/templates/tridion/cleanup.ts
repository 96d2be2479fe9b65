import { defineBlock } from "../../../pipeline/index.ts";
import { removeMarkers } from "../markers.ts";
import { rewriteTags, spell, without } from "../markup.ts";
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
  return rewriteTags(text, (tag) => {
    const changes = without(tag, (name) => DECLARATION.test(name));
    if (Object.keys(changes).length > 0) tag.replacement = spell(tag, changes);
  });
}
