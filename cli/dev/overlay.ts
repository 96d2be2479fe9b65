import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";

/** `dev` answers these addresses itself. */
export const RESERVED = "/__blockpress/";

/**
 * Reloads when the server's version is no longer the page's. A hidden tab lets go of its connection, since browsers
 * allow six to a host, and catches up when it is shown.
 */
export const RELOAD_SCRIPT = `(() => {
  const own = document.currentScript.dataset.version;
  let events;
  function follow() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("${RESERVED}events");
    events.onmessage = ({ data }) => data !== own && location.reload();
  }
  document.addEventListener("visibilitychange", follow);
  follow();
})();
`;

const FLOATING = "all:initial;position:fixed;z-index:2147483647;box-sizing:border-box;background:#1c1f26;color:#fff";
const LINK_STYLE = `${FLOATING};right:8px;bottom:8px;padding:4px 10px;border-radius:4px;font:12px system-ui,sans-serif;cursor:pointer;outline:revert;opacity:.85`;
const PANEL_STYLE = `${FLOATING};inset:auto 0 0;max-height:60vh;overflow:auto;padding:16px 24px;border-top:4px solid #e5484d`;
const TITLE_STYLE = "all:revert;cursor:pointer;font:600 15px system-ui,sans-serif";
const TEXT_STYLE = "all:unset;display:block;margin-top:12px;white-space:pre-wrap;font:13px/1.5 ui-monospace,monospace";

export interface PageState {
  version: string;
  /** The errors of the last publish as text, or nothing. */
  errors: string;
}

/** Adds what `dev` shows in a page: the errors, the link to the inspect view, and the script that reloads. */
export function withOverlay(html: string, path: string | undefined, { version, errors }: PageState): string {
  const overlay = toHtml(
    h(null, [
      errors
        ? h("details#blockpress-errors", { open: true, role: "alert", style: PANEL_STYLE }, [
            h("summary", { style: TITLE_STYLE }, "Publishing failed. This page reloads when you have corrected it."),
            h("pre", { style: TEXT_STYLE }, errors.trimEnd()),
          ])
        : null,
      path
        ? h(
            "a#blockpress-inspect",
            { href: `${RESERVED}inspect?${new URLSearchParams({ page: path })}`, style: LINK_STYLE },
            "Inspect",
          )
        : null,
      h("script", { src: `${RESERVED}reload.js`, dataVersion: version }),
    ]),
  );
  const end = [...html.matchAll(/<\/body\s*>/gi)].at(-1)?.index ?? html.length;
  return html.slice(0, end) + overlay + html.slice(end);
}
