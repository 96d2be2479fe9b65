import { h } from "hastscript";
import { beforeBodyEnd } from "../../support/html-elements.ts";
import { htmlOf } from "../../support/html-writer.ts";

/** `dev` answers these addresses itself. */
export const RESERVED = "/__blockpress/";

export interface PageState {
  version: string;
  /** The errors of the last publish as text, or nothing. */
  errors: string;
}

/** Adds what `dev` shows in a page: the errors, the link to the inspect view, and the script that reloads. */
export function withOverlay(html: string, path: string | undefined, { version, errors }: PageState): string {
  const overlay = htmlOf(
    h(null, [
      h("link", { rel: "stylesheet", href: `${RESERVED}overlay.css` }),
      errors
        ? h("details#blockpress-errors", { open: true, role: "alert" }, [
            h("summary", "Publishing failed. This page reloads when you have corrected it."),
            h("pre", errors.trimEnd()),
          ])
        : null,
      path
        ? h("a#blockpress-inspect", { href: `${RESERVED}inspect?${new URLSearchParams({ page: path })}` }, "Inspect")
        : null,
      h("script", { src: `${RESERVED}reload.js`, dataVersion: version }),
    ]),
  );
  return beforeBodyEnd(html, overlay);
}
