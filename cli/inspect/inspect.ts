import type { Project } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import { parseUri } from "../../pipeline/content/uri.ts";
import { FactGraph } from "../../pipeline/facts/graph.ts";
import { Renderer } from "../../pipeline/publisher/renderer.ts";
import { mergeSharedFaults } from "../../pipeline/shared-faults.ts";
import { inputsWithoutStore } from "../../pipeline/site/inputs.ts";
import { type Diagnostic, distinct } from "../../support/diagnostics.ts";
import { findPage } from "./find-page.ts";
import { inspectionHtml } from "./html.ts";
import { type ShownItem, type TracedBlock, Tracer } from "./trace.ts";

/** One page's way through its chain. */
export interface Inspection {
  page: { id: string; url: string; title: string; file: string; publication: string; isPublishable: boolean };
  failed: boolean;
  /** In the order in which they started. */
  blocks: TracedBlock[];
  /** The Package at the end, or when a block failed; oldest first. */
  items: ShownItem[];
  diagnostics: Diagnostic[];
}

/** Runs one page, named by URL, TCM URI or file, and writes nothing. Rejects with UNKNOWN_PAGE if there is none. */
export async function inspect({ setup, config }: Project, pageName: string): Promise<Inspection> {
  const content = await Content.open(setup.inputs, setup.settings.limits);
  try {
    const graph = new FactGraph(inputsWithoutStore(content, setup));
    const { site, page } = findPage(pageName, graph, config.publications);
    const tracer = new Tracer((id) => (parseUri(id) ? site.place(id)?.title : undefined));
    const batch = { publication: site.publication.number, mayDefer: false };
    const result = await new Renderer(setup).run({ kind: "page", subject: page.id }, graph, batch, tracer.observer);
    const error = result.status === "failed" ? result.diagnostics.at(-1) : undefined;
    if (error) tracer.fail(error);

    const blocks = tracer.blocks.map((block) => ({
      ...block,
      diagnostics: distinct(mergeSharedFaults(block.diagnostics)),
    }));
    const { id, url, title, file, isPublishable } = page;
    return {
      page: { id, url, title, file, publication: site.publication.title, isPublishable },
      failed: error !== undefined,
      blocks,
      items: blocks.findLast(({ depth }) => depth === 0)?.items.filter(({ change }) => change !== "removed") ?? [],
      diagnostics: distinct(blocks.flatMap((block) => block.diagnostics)),
    };
  } finally {
    content.close();
  }
}

/** The same as one self-contained HTML page. */
export async function inspectHtml(project: Project, pageName: string): Promise<string> {
  return inspectionHtml(await inspect(project, pageName));
}
