import type { Project } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import { FactGraph } from "../../pipeline/facts/graph.ts";
import { DependencyRecorder } from "../../pipeline/facts/node.ts";
import { namedPublications, whyNoPages } from "../../pipeline/publisher/websites.ts";
import { inputsWithoutStore } from "../../pipeline/site/inputs.ts";
import { sitePagesFact } from "../../pipeline/site/pages.ts";
import { Site } from "../../pipeline/site/site.ts";
import { possibleWebsites } from "../../pipeline/site/websites.ts";
import { BlockpressError, type Diagnostic, distinct, throwIfFault } from "../../support/diagnostics.ts";
import { moduleSource } from "./source.ts";
import { Survey } from "./survey.ts";

interface GeneratedModels {
  source: string;
  modelCount: number;
  viewCount: number;
  /** Warnings of the items that could not be read, whose schemas may therefore have no model. */
  diagnostics: Diagnostic[];
}

/** Makes the source of a module for all that the content's websites show. */
export async function generateModels({ setup, config }: Project): Promise<GeneratedModels> {
  const content = await Content.open(setup.inputs, setup.settings.limits);
  try {
    const graph = new FactGraph(inputsWithoutStore(content, setup));
    const publications = config.publications?.length
      ? namedPublications(content.publications, config.publications)
      : possibleWebsites(content.publications);
    const sites = publications.map(({ number }) => new Site(graph, number, new DependencyRecorder()));
    const faults = sites.flatMap((site) => site.get(sitePagesFact).unreadable.map(({ error }) => error.diagnostic));
    const websites = sites.filter((site) => site.pages().length > 0);
    if (websites.length === 0) {
      const [fault] = [...faults, ...content.diagnostics.filter(({ severity }) => severity === "error")];
      throwIfFault(fault);
      throw new BlockpressError("NO_PAGES", `No page is publishable, so no schema is in use. ${whyNoPages(content)}`);
    }
    const survey = new Survey(websites);
    return {
      source: moduleSource(survey),
      modelCount: survey.schemas.size,
      viewCount: survey.views.size,
      diagnostics: distinct([...content.diagnostics, ...faults, ...survey.faults]).map((diagnostic) => ({
        ...diagnostic,
        severity: "warning",
      })),
    };
  } finally {
    content.close();
  }
}
