import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listen, storeHandler } from "../../../packages-store/serve.ts";
import { describeBrowser, launchBrowser, openTab } from "../../support/browser.ts";
import { folderWith, ROOT, readJson } from "../../support/files.ts";
import { component, labelComponent, page } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const ENTRY = readJson(ROOT, "package.json").exports["./client"].default.default;

const APP = `<!doctype html><h1></h1><p></p><button>Read</button>
<script type="module">
  import { createClient, regionsByName } from "${ENTRY}";
  const client = createClient("shop/");
  document.querySelector("button").onclick = async () => {
    const [page, label] = await Promise.all([client.getPage("/café"), client.getLabel("hello")]);
    document.querySelector("h1").textContent = regionsByName(page).get("Main").entities[0].fields.headline;
    document.querySelector("p").textContent = label;
  };
</script>`;

describeBrowser("the client in a browser", () => {
  test("loads as plain modules, reads a page and a label, and sees a republished label", async () => {
    const root = folderWith({ "index.html": APP });
    cpSync(join(ROOT, "dist"), join(root, "dist"), { recursive: true });
    const content = {
      "café.xml": page({ components: ["story.xml"] }),
      "story.xml": component("<headline>Fresh tea</headline>"),
      "system/labels.xml": page({ components: ["../words.xml"] }),
      "words.xml": labelComponent({ hello: "Good morning" }),
    };
    const site = await publishSite(content, { out: join(root, "shop") });
    const [server, browser] = await Promise.all([listen(storeHandler(root), 0), launchBrowser()]);
    onTestFinished(() => browser.close().then(server.close));
    const { tab, problems } = await openTab(browser, server.url);
    await tab.goto("/");
    expect(problems).toEqual([]);

    await tab.getByRole("button").click();
    await tab.getByText("Good morning").waitFor();
    expect(await tab.getByRole("heading").innerText()).toBe("Fresh tea");

    await site.again({ "words.xml": labelComponent({ hello: "Good evening" }) });
    await tab.getByRole("button").click();
    await tab.getByText("Good evening").waitFor();
    expect(problems).toEqual([]);
  });
});
