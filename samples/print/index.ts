import { defaultFinishActions, defineChain, dwt, writeOutput } from "blockpress";

/** A plain copy of each page under `/print`, made by Dreamweaver templates. */
export const printVersion = defineChain("Print Version", [
  // The sample's component templates only name a view, so one file renders all the presentations.
  dwt(new URL("page.dwt", import.meta.url), { componentTemplate: new URL("component.dwt", import.meta.url) }),
  defaultFinishActions,
  writeOutput.with({ path: "print/{url}.html", relativeLinks: true }),
]);
