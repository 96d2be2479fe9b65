import { defineChain } from "../../../pipeline/index.ts";
import { cleanupTemplate } from "./cleanup.ts";
import { convertXmlToHtml } from "./convert-xml-to-html.ts";
import { linkResolver } from "./link-resolver.ts";
import { publishBinariesInPackage } from "./publish-binaries-in-package.ts";

/** Tridion's compound of the same name, for chains of your own: it turns a template's `Output` into finished HTML. */
export const defaultFinishActions = defineChain("Default Finish Actions", [
  publishBinariesInPackage,
  linkResolver,
  cleanupTemplate,
  convertXmlToHtml,
]);
