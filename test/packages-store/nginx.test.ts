import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { folderWith, writeFiles } from "../support/files.ts";
import { examplesOf } from "../support/manual.ts";
import { describeNeeding, findProgram } from "../support/needs.ts";

const nginx = process.platform === "win32" ? undefined : findProgram("nginx");
const PAGES = "index 404 about about/team news news/index shop/index thé/a thé media/a nl/404 nl/over nl/over/ons";

describeNeeding(nginx, "nginx on PATH", "the manual's nginx configuration", () => {
  let server;
  let socketPath;

  /** The status, and then the redirect's address or the body. */
  function answerTo(path) {
    return new Promise((done, fail) => {
      get({ socketPath, path }, async (response) => {
        const body = (await response.toArray()).join("");
        done(`${response.statusCode} ${response.headers.location ?? body}`);
      }).on("error", fail);
    });
  }

  beforeAll(async () => {
    const folder = folderWith(Object.fromEntries(PAGES.split(" ").map((page) => [`site/${page}.html`, page])));
    socketPath = join(folder, "socket");
    const recipe = examplesOf("publishing.md", "Deploying")["site.conf"];
    const site = recipe.replace("listen 80", `listen unix:${socketPath}`).replace("/srv/site", join(folder, "site"));
    const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
    writeFiles(folder, {
      "site/.blockpress/files.json": "private",
      "nginx.conf": `daemon off; master_process off; pid pid; events {} http { access_log off; ${scratch.join(" ")} ${site} }`,
    });
    server = spawn(nginx, ["-p", folder, "-c", "nginx.conf", "-e", "error.log"], { stdio: "inherit" });
    await vi.waitFor(() => answerTo("/"), { timeout: 30_000 });
  });
  afterAll(() => server.kill() && once(server, "exit"));

  test.each([
    ["/about", "200 about"],
    ["/about/", "302 /about"],
    ["/about/team", "200 about/team"],
    ["/about/team.html", "200 about/team"],
    ["/news", "200 news"],
    ["/news/", "200 news/index"],
    ["/shop?page=2", "302 /shop/?page=2"],
    ["/shop/", "200 shop/index"],
    ["/th%C3%A9/", "302 /th%C3%A9"],
    ["/media", "404 404"],
    ["/missing/", "404 404"],
    ["/nl/over/", "302 /nl/over"],
    ["/nl/niets", "404 nl/404"],
    ["/.blockpress/files.json", "404 404"],
  ])("answers %s with %s", async (path, answer) => {
    expect(await answerTo(path)).toBe(answer);
  });
});
