// The XSLT engine as a command like xsltproc: it takes a stylesheet and an input, and prints the result.
import { readFileSync } from "node:fs";
import { compileStylesheet, parseDocument } from "../../blocks/templates/xslt/engine/index.ts";

const [stylesheet, input] = process.argv.slice(2).map((id) => ({ id, title: id, text: readFileSync(id, "utf8") }));
process.stdout.write(compileStylesheet(stylesheet).transform(parseDocument(input)).text);
