import type { MultiColumnRegion } from "../../view-models/core/models.ts";
import type { ModelOf } from "../../view-models/module.ts";
import type { Markup, PageHelpers, RegionHelpers } from "../../view-models/view.ts";
import { brandLink, frame, plainHeader } from "../generic-page.ts";
import { around, h, nodesOf } from "../markup.ts";
import { searchBox } from "../search/box.ts";

const PLACED = ["Header", "Hero", "Content Tools", "Left Navigation", "Left", "Footer"];
const MAX_COLUMNS = 6;

export function generalPage(_model: unknown, html: PageHelpers): Markup {
  const top = nodesOf(html.region("Header"));
  return frame(html, {
    header: top.length > 0 ? top : plainHeader(html),
    hero: html.region("Hero"),
    tools: html.region("Content Tools"),
    aside: [html.region("Left Navigation"), html.region("Left")],
    main: html.regions(...PLACED),
    footer: html.region("Footer"),
  });
}

export function header(_model: unknown, html: RegionHelpers): Markup {
  const logo = nodesOf(html.region("Logo"));
  const brand = logo.length > 0 ? logo : brandLink(html);
  const bar = h("div.bar", brand, html.entities(), html.regions("Logo", "Info"), searchBox(html.context));
  return h("div", html.region("Info"), bar);
}

export function headerNavigation(_model: unknown, html: RegionHelpers): Markup {
  return around("div.header-nav", html.entities(), html.regions());
}

export function footer(_model: unknown, html: RegionHelpers): Markup {
  return around("div.footer-body", html.entities(), html.regions("Links"), html.region("Links"));
}

export function hero(_model: unknown, html: RegionHelpers): Markup {
  return around("div.hero", html.entities(), html.regions());
}

/** As many columns as the metadata says, or else the view's name: `3-Column`. */
export function columns({ numberOfColumns }: ModelOf<typeof MultiColumnRegion>, html: RegionHelpers): Markup {
  const cells = nodesOf([html.entities(), html.regions()]);
  const stated = numberOfColumns || Number(/(\d+)-Column$/.exec(html.self.view ?? "")?.[1]) || cells.length;
  const count = Math.max(1, Math.min(stated, MAX_COLUMNS));
  return cells.length > 0 && h("div.columns", { style: `--columns: ${count}` }, cells);
}
