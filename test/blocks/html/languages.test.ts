import { defineModule, h } from "blockpress";
import { expect, test } from "vitest";
import { page, pageTemplate, publication, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const country = (number, culture) =>
  publication({
    id: `tcm:0-${number}-1`,
    title: culture,
    url: `/${culture}`,
    parents: number > 1 ? ["../en/_publication.xml"] : [],
    metadata: tag("culture", culture),
  });

test("a view may change the language menu, though the sites share its links", async () => {
  const render = (_, html) => {
    const menu = html.navigation("languages");
    for (const item of menu.children[0].children) item.children.push(h("b", html.page.locale));
    return menu;
  };
  const content = {
    "en/_publication.xml": country(1, "en"),
    "nl/_publication.xml": country(2, "nl"),
    "de/_publication.xml": country(3, "de"),
    "en/frame.xml": pageTemplate({ metadata: tag("view", "Test:Page") }),
    "en/index.xml": page({ template: "frame.xml" }),
  };
  const modules = [defineModule({ name: "Test", views: { page: { Page: { render } } } })];
  const site = await publishSite(content, { html: true, modules });
  for (const culture of ["en", "nl", "de"])
    expect(site.text(`${culture}/index.html`).match(/<b>.*?<\/b>/g)).toEqual(Array(3).fill(`<b>${culture}</b>`));
});
