import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unportedBlocks } from "../../blocks/templates/index.ts";
import { stylesheetFaults } from "../../blocks/templates/xslt/check.ts";
import type { Project } from "../../config/project.ts";
import type { Content } from "../../pipeline/content/content.ts";
import { Publisher } from "../../pipeline/publisher/publisher.ts";
import { sortDiagnostics } from "../../pipeline/publisher/report.ts";
import type { SiteRun } from "../../pipeline/publisher/site-run.ts";
import { summarizeFaults } from "../../pipeline/shared-faults.ts";
import { type RunFlags, runOptionsOf } from "../../publish.ts";
import { BlockpressError, type Diagnostic, ifReadable } from "../../support/diagnostics.ts";
import { type Exposure, exposureOf } from "./exposure.ts";
import { checkLabels, type LabelReport } from "./labels.ts";

export interface PublicationReport {
  id: string;
  title: string;
  url: string;
  /** Their ids, highest priority first. */
  parents: string[];
  /** Its own pages and those that it inherits. */
  pages: number;
  /** Set if it was checked as a website. */
  website?: { locale: string | undefined; publishablePages: number };
}

export interface CheckReport {
  /** Parents come before their children. */
  publications: PublicationReport[];
  /** Pages that a publish to an empty store would publish, and that would fail. */
  passed: number;
  failed: number;
  diagnostics: Diagnostic[];
  labels: LabelReport[];
  /** Absent if there is no website. */
  public?: Exposure;
  /** The building blocks that the templates pipeline could not run. Other pipelines do not run them. */
  unported: { message: string; file: string | undefined; templates: string[]; pages: string[] }[];
}

/** Runs every page and reports what is wrong. It writes nothing, and reads neither store nor cache. */
export async function check(project: Project, onProgress?: RunFlags["onProgress"]): Promise<CheckReport> {
  const { setup, config } = project;
  const report: CheckReport = { publications: [], passed: 0, failed: 0, diagnostics: [], labels: [], unported: [] };
  const onOpened = (content: Content): void => {
    report.publications = content.publications.map(({ id, number, title, path, parents }) => ({
      id,
      title,
      url: path || "/",
      parents: parents.map((parent) => content.view(parent).publication.id),
      pages: content.view(number).list("Page").length,
    }));
  };

  const prefixes = config.labels?.prefixes?.map((prefix) => prefix.replace(/\.$/, "")) ?? [];
  const onRendered = (runs: readonly SiteRun[]): void => {
    for (const { publication, site, pages } of runs) {
      const own = report.publications.find(({ id }) => id === publication.id);
      if (own) own.website = { locale: ifReadable(() => site.locale), publishablePages: pages.publishable.length };
    }
    Object.assign(report, checkLabels(runs, prefixes));
    report.public = { files: [], ...exposureOf(runs, setup.settings) };
    const unported = summarizeFaults(
      runs.flatMap(({ pages: { publishable }, site }) => [
        ...unportedBlocks(site, publishable),
        ...stylesheetFaults(site, publishable),
      ]),
    );
    report.unported = unported.map(({ message, file, templates, pages }) => ({ message, file, templates, pages }));
  };
  // A dry run only looks at its store, and there is none at this path.
  const publisher = new Publisher(setup, join(tmpdir(), randomUUID()));
  try {
    // A strict run that meets a warning would list no files.
    const options = { ...runOptionsOf(project), strict: false, force: true, dryRun: true, onProgress };
    const { published, failed, diagnostics, files } = await publisher.publish({ ...options, onOpened, onRendered });
    if (report.public) report.public.files = files.written;
    return {
      ...report,
      passed: published,
      failed,
      diagnostics: sortDiagnostics([...diagnostics, ...report.diagnostics]),
    };
  } catch (error) {
    // The publications are just what someone who has an export with no pages needs to see.
    if (!(error instanceof BlockpressError) || error.diagnostic.code !== "NO_PAGES") throw error;
    return { ...report, diagnostics: [error.diagnostic] };
  } finally {
    publisher.close();
  }
}
