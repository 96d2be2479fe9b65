import { defineSiteBlock, type SiteBlock } from "../../pipeline/index.ts";

/** Warns of options that only the default chain heeds. They are not refused, since one config may serve both pipelines. */
export function reportIgnoredOptions(options: readonly string[]): SiteBlock {
  return defineSiteBlock({
    name: "Report Ignored Options",
    run(context) {
      for (const option of options) {
        const message = `${option} has no effect with --pipeline templates, where the content's own templates make the pages. Leave out one of the two.`;
        context.warnOnce("IGNORED_OPTION", message);
      }
    },
  });
}
