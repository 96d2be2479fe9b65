import { posix } from "node:path";
import { defineBlock, encodePath, storePaths } from "../../pipeline/index.ts";
import { inertUrl, splitAddress } from "../../support/addresses.ts";
import { escapeHtml } from "../../support/html-elements.ts";
import { isCode } from "../../support/page-kinds.ts";
import { relativeUrl } from "../../support/urls.ts";
import { declaringUtf8 } from "./charset.ts";
import { componentsOf } from "./dxa/linked-components.ts";
import { removeMarkers } from "./markers.ts";
import { replaceInMarkup } from "./markup-addresses.ts";
import { isJsonModel, isModel, outputOf } from "./output.ts";
import { emitRendered } from "./published-settings.ts";
import { codePackages, renders } from "./render.ts";
import { warnOfUnresolved } from "./unresolved.ts";

/** Publishes `Output` at the page's own URL or, if it is a JSON model, as `pages/<url>.json`. */
export const writeOutput = defineBlock({
  name: "Write Output",
  reads: ["Output"],
  parameters: {
    /** Another path in the store, in which `{url}` stands for the page's URL: `print/{url}.html`. */
    path: { type: "string", default: "" },
    /** Makes addresses that start at the root relative, so that the file works under any base path. */
    relativeLinks: { type: "boolean", default: false },
  },
  run(pkg, context, { path, relativeLinks }) {
    if (context.variant !== undefined || renders.get(pkg)?.isPageWithheld) return;
    const output = outputOf(pkg, "The chain");
    const { url, extension } = context.outline;
    const own = path ? path.replaceAll("{url}", () => url.slice(1)) : `${url.slice(1)}.${extension}`;
    const emit = (file: string, text: string): void =>
      emitRendered(context, file, text, componentsOf(context.outline, context));
    if (isModel(output)) {
      const isJson = isJsonModel(output);
      if (isJson) emit(storePaths.page(url), output.value);
      if (!isJson || path || extension.toLowerCase() === "json") emit(own, output.value);
      return;
    }
    // Without Cleanup Template, Tridion leaves its markers to the deployer.
    const bare = removeMarkers(output.value);
    const isMarkup = !isCode(posix.extname(own).slice(1));
    // Nothing in code is encoded, so it can go into a file of markup only as text.
    const text = isMarkup && codePackages.has(pkg) ? escapeHtml(bare) : declaringUtf8(bare, isMarkup);
    warnOfUnresolved(text, context);
    emit(own, relativeLinks ? withRelativeLinks(text, own) : withBasePath(text, context.config.baseUrl));
  },
});

function withRelativeLinks(text: string, path: string): string {
  const from = encodePath(path.replace(/^\/?/, "/"));
  return replaceRootPaths(text, (target) => relativeUrl(from, target));
}

/** Addresses start at the store's root, which is the host's only if `baseUrl` has no path. */
function withBasePath(text: string, baseUrl: string | undefined): string {
  const basePath = baseUrl && inertUrl(new URL(baseUrl).pathname.replace(/\/+$/, ""));
  return basePath ? replaceRootPaths(text, (target) => basePath + target) : text;
}

function replaceRootPaths(text: string, replace: (path: string) => string): string {
  return replaceInMarkup(text, (address) => {
    const [target, suffix] = splitAddress(address);
    return /^\/(?!\/)/.test(target) ? replace(target) + suffix : address;
  });
}
