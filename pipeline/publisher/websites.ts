import { BlockpressError } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import type { Repository } from "../content/blueprint.ts";
import type { Content } from "../content/content.ts";
import { describePageless } from "../content/describe-input.ts";

/** What content with no publishable page lacks, and what to do. */
export function whyNoPages({ inputs, tree }: Content): string {
  const hasPages = tree.all.some(({ type, versions }) => type === "Page" && versions.some(({ listed }) => listed.file));
  if (hasPages)
    return "The pages are left out by pages.include or pages.exclude, in inactive structure groups, in other publications, or stubs of absent pages.";
  return inputs.some(({ kind }) => kind === "export")
    ? "The export holds no pages. If it is an add-on, name its base export before it."
    : [...new Set(inputs.map(({ source }) => describePageless(source)))].join(" ");
}

/** Publications by title, TCM URI or number. */
export function namedPublications(
  publications: readonly Repository[],
  names: readonly (string | number)[],
): Repository[] {
  const found = names.map(String).map((name) => {
    const match =
      publications.find(({ title, id }) => title === name || id === name) ??
      publications.find(({ title, number }) => String(number) === name || title.toLowerCase() === name.toLowerCase());
    if (match) return match;
    const titles = publications.map(({ title }) => title);
    const hint = didYouMean(name, titles) || ` It has: ${titles.join(", ")}.`;
    throw new BlockpressError("UNKNOWN_PUBLICATION", `The content has no publication "${name}".${hint}`);
  });
  return [...new Set(found)].sort((a, b) => a.number - b.number);
}

/** Refuses a chain for a page template that the content does not have. */
export function checkTemplateTitles(content: Content, titles: Iterable<string>): void {
  for (const title of titles) {
    const templates = content.tree.all.filter(({ type }) => type === "PageTemplate");
    const known = templates.flatMap(({ versions }) => versions.map(({ listed }) => listed.title));
    if (known.includes(title)) continue;
    const message = `The config's "pageTemplates" names "${title}", but the content has no page template of that title.`;
    throw new BlockpressError("BAD_CONFIG", message + didYouMean(title, known));
  }
}
