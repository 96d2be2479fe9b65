import type { Site } from "../../../pipeline/index.ts";
import type { Markup } from "../../view-models/view.ts";
import { h } from "../markup.ts";
import { uiText } from "../ui-text.ts";

/** The script finds the index beside itself, and the store's root two folders up. */
export function searchFolder(site: Site): string {
  return `/sites/${site.publication.number}`;
}

/** The search box with its script; nothing unless the config asks for search. */
export function searchBox(site: Site): Markup {
  if (!site.config.search) return undefined;
  const label = uiText(site, "searchText");
  const texts = {
    dataFound: uiText(site, "searchResultsText", "{0}"),
    dataNone: uiText(site, "searchNoResultsText"),
    dataFailed: uiText(site, "searchFailedText"),
  };
  return h(
    "search.search",
    { role: "search", dataPagefindIgnore: "all", ...texts },
    h("input", { type: "search", name: "q", ariaLabel: label, placeholder: label, autoComplete: "off" }),
    h(
      "div.search-panel",
      h("p", { role: "status" }),
      h("ol"),
      h("button", { type: "button", hidden: true }, uiText(site, "searchMoreText")),
    ),
    h("script", { src: `${searchFolder(site)}/search.js`, defer: true }),
  );
}
