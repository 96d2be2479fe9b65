import { posix } from "node:path";
import type { Diagnostic } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Content } from "./content.ts";
import type { Origin } from "./item.ts";
import type { TreeItem } from "./item-tree.ts";
import type { PublicationView } from "./publication-view.ts";
import { parseUri, parseWebdav, type TcmUri, WEBDAV_PREFIX } from "./uri.ts";

/**
 * "item" for a TCM URI or WebDAV URL, and "external" for what leaves Tridion, as `https://…`, `mailto:…` and `/contact` do.
 * A "relative" link names an item only if loose content has a file there, which `tryResolve` tells.
 */
export function linkKind(href: string): "item" | "external" | "relative" {
  if (href.startsWith("tcm:") || href.startsWith(WEBDAV_PREFIX)) return "item";
  return /^(?!tcm:)([a-z][a-z0-9+.-]*:|[/#?])/i.test(href) ? "external" : "relative";
}

/** Spells a link so that it means the same wherever it is read: TCM URIs and file paths gain their input. */
export function referenceOf(href: string, { input, path }: Origin): string {
  if (href.startsWith(WEBDAV_PREFIX)) return href;
  return `${input} ${href.startsWith("tcm:") ? href : posix.join(posix.dirname(path), href.replaceAll("\\", "/"))}`;
}

/** A reference as a message shows it. A WebDAV path loses its publication, as each names the same item. */
export function describeReference(reference: string): string {
  return parseWebdav(reference)?.slice(1).join("/") ?? reference.slice(reference.indexOf(" ") + 1);
}

/** The id, in the view's publication, of the item that a reference means; nothing if the content lacks it. */
export function resolveReference(reference: string, content: Content, view: PublicationView): string | undefined {
  const steps = parseWebdav(reference);
  if (steps) {
    const named = content.publications.find(({ title }) => title === steps[0]);
    if (steps.length === 1) return named?.id;
    const candidates = content.tree.byPath(steps).filter((node) => view.has(node));
    const owner = named && content.view(named.number);
    const node = candidates.length > 1 ? candidates.find((each) => owner?.isVisible(each)) : undefined;
    const target = node ?? candidates[0];
    return target && view.idOf(target);
  }

  const input = Number.parseInt(reference, 10);
  const target = describeReference(reference);
  const uri = parseUri(target);
  if (uri?.type === "Publication") return content.publications.find(({ number }) => number === uri.number)?.id;
  const node = uri ? uriTarget(uri, input, content) : fileTarget(target, input, content, view);
  return node && view.has(node) ? view.idOf(node) : undefined;
}

/** The fault of a file that may hold what a reference by id or WebDAV URL means, if no readable file does. */
export function unidentifiedTarget(reference: string, content: Content): Diagnostic | undefined {
  if (!content.unidentified || parseWebdav(reference)) return content.unidentified;
  const isLoose = content.inputs[Number.parseInt(reference, 10)]?.kind === "loose";
  return isLoose && parseUri(describeReference(reference)) ? content.unidentified : undefined;
}

/** The item that a TCM URI means. In an export it is never one of another export, whose server has other numbers. */
function uriTarget({ number, type }: TcmUri, index: number, { inputs, tree }: Content): TreeItem | undefined {
  const input = inputs[index];
  const own = input && tree.byStatedNumber(number, type, input);
  return own ?? (input?.kind === "export" ? undefined : tree.byNumber(number, type));
}

/** The item at a file path. The file may also be in that place in a parent publication or an earlier input. */
function fileTarget(path: string, input: number, content: Content, view: PublicationView): TreeItem | undefined {
  const folders = view.publication.lineage.flatMap((number) =>
    content
      .view(number)
      .publication.parts.map((part) => ({ input: part.input.index, folder: part.listed.folder ?? "" })),
  );
  for (const spelling of new Set([path, percentDecode(path)])) {
    const direct = content.tree.byFile(input, spelling);
    if (direct) return direct;
    const own = folders.find((each) => each.input === input && each.folder && spelling.startsWith(`${each.folder}/`));
    const inner = own ? spelling.slice(own.folder.length + 1) : spelling;
    for (const each of folders) {
      const inherited = content.tree.byFile(each.input, posix.join(each.folder, inner));
      if (inherited) return inherited;
    }
  }
  return undefined;
}
