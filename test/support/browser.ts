import { chromium } from "playwright-core";
import { describeNeeding, findProgram } from "./needs.ts";

const CHROMIUM =
  process.env.BLOCKPRESS_CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome", "chrome");

/** Keep Chromium from calling home. Playwright adds a new, empty profile. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function describeBrowser(name, body) {
  return describeNeeding(CHROMIUM !== undefined, "Chromium (on PATH, or in BLOCKPRESS_CHROMIUM)", name, body);
}

/** Starts headless Chromium. Close it in `afterAll`. */
export function launchBrowser() {
  return chromium.launch({ executablePath: CHROMIUM, headless: true, args: QUIET });
}

/**
 * A new tab that can load only from `origin`, the test's own server. `problems` collects what went wrong in it:
 * uncaught errors, failed responses, and requests for anything elsewhere, which are stopped.
 */
export async function openTab(browser, origin, options = {}) {
  const context = await browser.newContext({ baseURL: origin, ...options });
  const problems = [];
  await context.route(
    (url) => url.origin !== new URL(origin).origin,
    (route) => {
      problems.push(`elsewhere: ${route.request().url()}`);
      return route.abort();
    },
  );
  const tab = await context.newPage();
  tab.on("pageerror", (error) => problems.push(`error: ${error.message}`));
  tab.on("response", (response) => {
    const isIcon = response.url().endsWith("/favicon.ico");
    if (response.status() >= 400 && !isIcon) problems.push(`${response.status()}: ${response.url()}`);
  });
  return { tab, problems };
}
