// Blocks may read files of their own, which are recorded by absolute path. A worker's paths mean nothing here.

import { dirname, isAbsolute, posix, resolve, win32 } from "node:path";
import type { Project } from "../../config/project.ts";
import { type FactNode, reachable } from "../../pipeline/facts/node.ts";
import { numberNodes, packNodes, positionsOf } from "../../pipeline/facts/transfer.ts";
import type { BatchResult } from "../../pipeline/publisher/work.ts";
import { fileInput, hashOfFile } from "../../pipeline/site/inputs.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { ValidJobResult } from "./job-result.ts";

/** What a block's paths may be relative to. */
export interface Folders {
  working: string;
  config: string;
}

export function foldersOf({ file }: Project): Folders {
  return { working: process.cwd(), config: file ? dirname(file.path) : process.cwd() };
}

/** Turns a worker's paths into this machine's, or says which of the files that it read is not the same here. */
export function relocate(result: ValidJobResult, own: Folders): BatchResult | { difference: string } {
  const { nodes, folders } = result;
  const pathsHere = new Map<string, string>();
  const replacements = new Map<FactNode, FactNode[]>();
  for (const node of nodes.filter(({ name }) => name === fileInput.name)) {
    const path = node.argument;
    // With no fingerprint, the publisher notes for itself that a file is missing.
    const candidates = counterparts(path, folders, own).map((argument): FactNode => {
      return { ...node, argument, fingerprint: ifHash(hashOfFile(argument)), stamp: undefined };
    });
    const found = candidates.filter(({ fingerprint }) => fingerprint);
    const likely = found.length > 0 ? found : candidates;
    const seen = ifHash(node.fingerprint);
    const other = likely.find(({ fingerprint }) => fingerprint !== seen);
    if (other)
      return { difference: `a block reads ${path}, which is not the same as the publisher's ${other.argument}` };
    pathsHere.set(path, likely[0]?.argument ?? path);
    replacements.set(node, candidates);
  }

  const moved = (reads: readonly FactNode[]): FactNode[] => reads.flatMap((read) => replacements.get(read) ?? read);
  const located = (diagnostic: Diagnostic): Diagnostic => {
    const { file = "", code } = diagnostic;
    const here = code === "BLOCK_FAILED" && file ? counterparts(file, folders, own)[0] : pathsHere.get(file);
    return here ? { ...diagnostic, file: here } : diagnostic;
  };
  for (const node of replacements.size > 0 ? nodes : []) {
    if (!node.reads) continue;
    // A fact about a file, such as its parsed form, has the path as its argument.
    const argument = pathsHere.get(node.argument) ?? node.argument;
    replacements.set(node, [
      { ...node, argument, reads: moved(node.reads), diagnostics: node.diagnostics?.map(located) },
    ]);
  }
  const results = result.results.map((each) => {
    return { ...each, reads: moved(each.reads), diagnostics: each.diagnostics.map(located) };
  });
  const packed = packNodes(numberNodes(reachable(results)));
  return { nodes: packed, results: results.map((each) => ({ ...each, reads: positionsOf(each.reads) })) };
}

/**
 * The files that the same code may have read on this machine. An absolute path does not tell how it was made, so there
 * can be several; the page then depends on them all. A path in one of the worker's folders is taken to be relative to
 * the innermost, and any other may be relative to either or to nothing.
 */
function counterparts(path: string, theirs: Folders, own: Folders): string[] {
  const system = theirs.working.startsWith("/") ? posix : win32;
  const ways = (["config", "working"] as const).map((folder) => {
    const steps = system.relative(theirs[folder], path).split(system.sep);
    const isRoot = system.dirname(theirs[folder]) === theirs[folder];
    const isWithin = steps[0] !== ".." && !system.isAbsolute(steps.join(system.sep)) && !isRoot;
    return { path: resolve(own[folder], ...steps), depth: isWithin ? steps.length : Number.POSITIVE_INFINITY };
  });
  const least = Math.min(...ways.map(({ depth }) => depth));
  const paths = ways.filter(({ depth }) => depth === least).map((way) => way.path);
  return [...new Set(least === Number.POSITIVE_INFINITY && isAbsolute(path) ? [...paths, path] : paths)];
}

/** The fingerprint of what cannot be read is the reason, which differs between machines. */
function ifHash(fingerprint: string | undefined): string | undefined {
  return /^[0-9a-f]+$/.test(fingerprint ?? "") ? fingerprint : undefined;
}
