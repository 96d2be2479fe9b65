import { posix } from "node:path";
import { isDefined } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic, ifReadable, warningOf } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Input } from "./inputs.ts";
import { dataOf } from "./item.ts";
import type { ListedItem, ListedPublication } from "./listing.ts";
import { originalOf } from "./originals.ts";
import { parseUri, parseWebdav } from "./uri.ts";
import { child, childText, elements, hrefOf, type XmlElement } from "./xml.ts";

/** The title of a publication that the content does not name. */
export const DEFAULT_TITLE = "Site";

export interface Publication {
  readonly id: string;
  readonly number: number;
  readonly title: string;
  /** Empty for a site at the root; otherwise with a leading slash and no trailing one. */
  readonly path: string;
  /** Where its binaries go, in the same form as `path`. */
  readonly mediaPath: string;
  /** The numbers of its parents, highest priority first. */
  readonly parents: readonly number[];
  /** An export names it but lacks its data, so its URL is unknown. */
  readonly isPlaceholder: boolean;
}

/** A publication's part in one input. */
export interface Part {
  input: Input;
  listed: ListedPublication;
}

/** A publication with its place in the BluePrint. */
export interface Repository extends Publication {
  readonly plain: Publication;
  readonly parts: readonly Part[];
  /** Itself, then its ancestors breadth-first: the order in which to look for its version of an item. */
  readonly lineage: readonly number[];
  /** False if it or an ancestor has no file or lacks a parent, so that it may have ancestors we do not know. */
  readonly isComplete: boolean;
  /** Why its own file cannot be read. Its URL and its parents are then unknown. */
  readonly fault?: Diagnostic;
}

interface Draft {
  number: number;
  title: string | undefined;
  parts: Part[];
  /** It names a parent that the content lacks. */
  lacksParent?: true;
  fault?: Diagnostic;
}

/** Joins the inputs' publications by title and links them up. Parents come before their children in the result. */
export function joinPublications(inputs: readonly Input[], diagnostics: Diagnostic[]): Repository[] {
  const drafts = draftsOf(inputs);
  for (const draft of drafts) {
    const readData = (): undefined => void publicationData(draft);
    draft.fault = describingPart(draft)?.listed.fault ?? ifReadable(readData, (error) => error.diagnostic);
    if (draft.fault) diagnostics.push(draft.fault);
  }
  const unnamed = drafts.filter((draft) => draft.parts.every(({ listed }) => !listed.title && !listed.number));
  const parents = new Map(drafts.map((draft) => [draft, statedParents(draft, drafts, diagnostics)]));
  // Loose items that name no publication belong to the one site of the inputs they are laid over.
  const leaves = drafts.filter((each) => !unnamed.includes(each) && ![...parents.values()].flat().includes(each));
  if (unnamed[0] && leaves[0] && leaves.length === 1) {
    leaves[0].parts = [...leaves[0].parts, ...unnamed[0].parts].sort((a, b) => a.input.index - b.input.index);
    parents.delete(unnamed[0]);
  }

  const lineageOf = (draft: Draft): Draft[] => {
    const lineage = new Set([draft]);
    for (const member of lineage) for (const parent of parents.get(member) ?? []) lineage.add(parent);
    return [...lineage];
  };
  const isComplete = (draft: Draft): boolean =>
    lineageOf(draft).every((member) => describingPart(member) && !member.lacksParent && !member.fault);
  for (const [draft, own] of parents) {
    if (!isComplete(draft))
      own.push(...inferredAncestors(draft, drafts).filter((each) => !lineageOf(draft).includes(each)));
  }

  return [...parents]
    .map(([draft, own]): Repository => {
      const looping = own.find((parent) => lineageOf(parent).includes(draft));
      if (looping) {
        const message = `The publications "${draft.title}" and "${looping.title}" inherit from each other. Remove one of the ParentPublication links.`;
        throw new BlockpressError("BLUEPRINT_CYCLE", message, { file: fileOf(draft) });
      }
      const data = publicationData(draft);
      const path = cleanPath(childText(data, "PublicationURL"));
      const mediaUrl = child(data, "MultimediaURL") ? childText(data, "MultimediaURL") : "media";
      const plain: Publication = Object.freeze({
        id: `tcm:0-${draft.number}-1`,
        number: draft.number,
        title: draft.title ?? DEFAULT_TITLE,
        path,
        mediaPath: (/^[/\\]/.test(mediaUrl) ? "" : path) + cleanPath(mediaUrl),
        parents: Object.freeze(own.map((parent) => parent.number)),
        isPlaceholder: !data && !draft.fault && draft.parts.some(({ input }) => input.kind === "export"),
      });
      return {
        ...plain,
        plain,
        parts: draft.parts,
        lineage: lineageOf(draft).map((member) => member.number),
        isComplete: isComplete(draft),
        fault: draft.fault,
      };
    })
    .sort((a, b) => a.lineage.length - b.lineage.length || a.number - b.number);
}

/** The last input that has a file for the publication. */
function describingPart({ parts }: { parts: readonly Part[] }): Part | undefined {
  return parts.findLast(({ listed }) => listed.file);
}

/** A URL or directory as `/a/b`, or empty. A host name, which a few installations enter, is dropped. */
export function cleanPath(url: string): string {
  const steps = url.replace(/^https?:\/\/[^/]*/i, "").split(/[/\\]/);
  return steps.map((step) => (step ? `/${step.normalize("NFC")}` : "")).join("");
}

function draftsOf(inputs: readonly Input[]): Draft[] {
  const drafts: Draft[] = [];
  for (const input of inputs) {
    for (const listed of input.publications) {
      const { title, number = 0 } = listed;
      const joinsByNumber = (draft: Draft): boolean =>
        (input.kind === "loose" && number > 0 && draft.number === number) ||
        (!title && !number && !draft.number && !draft.title);
      const same = drafts.find(joinsByNumber) ?? drafts.find((draft) => title && draft.title === title);
      const duplicate = same?.parts.find((part) => part.input === input);
      if (duplicate?.listed.file && listed.file) {
        const message = `${duplicate.listed.file} and ${listed.file} are the same publication. Give each its own ID and title.`;
        throw new BlockpressError("DUPLICATE_ID", message, { file: input.source.label(listed.file) });
      }
      const freeNumber = drafts.some((draft) => draft.number === number) ? 0 : number;
      if (!same) drafts.push({ number: freeNumber, title, parts: [{ input, listed }] });
      else {
        same.parts.push({ input, listed });
        same.number ||= freeNumber;
        same.title = listed.file ? title : (same.title ?? title);
      }
    }
  }
  for (const draft of drafts) draft.number ||= Math.max(...drafts.map((each) => each.number)) + 1;
  return drafts;
}

function fileOf(draft: Draft): string | undefined {
  const part = describingPart(draft);
  return part?.input.source.label(part.listed.file ?? "");
}

function publicationData(draft: Draft): XmlElement | undefined {
  const part = draft.fault ? undefined : describingPart(draft);
  return part && dataOf(part.input.documents.root(part.listed.file ?? ""));
}

function statedParents(draft: Draft, drafts: Draft[], diagnostics: Diagnostic[]): Draft[] {
  const part = describingPart(draft);
  const links = elements(child(publicationData(draft), "ParentPublications"));
  return links.flatMap((link) => {
    const href = hrefOf(link);
    if (!href || !part) return [];
    const title = parseWebdav(href)?.[0];
    const number = parseUri(href)?.number;
    const path = posix.join(posix.dirname(part.listed.file ?? ""), percentDecode(href).replaceAll("\\", "/"));
    const isTarget = ({ input, listed }: Part): boolean =>
      input === part.input && (number ? listed.number === number : listed.file === path || listed.folder === path);
    const parent =
      drafts.find((each) => (title ? each.title === title : each.parts.some(isTarget))) ??
      drafts.find((each) => each.number === number);
    if (parent) return [parent];
    draft.lacksParent = true;
    const message = `The publication "${title ?? link.attributes["xlink:title"] ?? href}" is not in the content, so nothing is inherited from it. Add the export that holds it.`;
    diagnostics.push(warningOf("MISSING_ITEM", message, { file: fileOf(draft), line: link.line }));
    return [];
  });
}

/** Where publications are placeholders, only inherited and localized items tell who the ancestors are. */
function inferredAncestors(draft: Draft, drafts: Draft[]): Draft[] {
  const titles = new Set<string | undefined>();
  const visit = (input: Input, item: ListedItem): void => {
    titles.add(originalOf(input, item)[0]);
    for (const inner of item.children ?? []) visit(input, inner);
  };
  for (const { input, listed } of draft.parts) for (const item of listed.items) visit(input, item);
  return [...titles].map((title) => drafts.find((each) => title && each.title === title)).filter(isDefined);
}
