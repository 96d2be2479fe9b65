import type { CatalogItem } from "../../packages-store/catalog.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { NavigationNode } from "../../support/navigation.ts";
import { defineFact } from "../facts/fact.ts";
import { keptPagesInput } from "./inputs.ts";
import type { PageOutline } from "./pages.ts";

/** The pages that fail in this run, and so stay in the store as they were last published. */
export interface KeptPages {
  pages: PageOutline[];
  /** The site's navigation as it was last published. */
  navigation?: NavigationNode | undefined;
}

/** What the store tells of a kept page that cannot be read, beyond its outline. */
export interface LastPublished {
  /** Why it cannot be read. A reader that needs more than the store tells fails with this, and so stays as it was too. */
  fault: Diagnostic;
  /** False if the store has no link table, so that the page may present any component. */
  hasPresentations: boolean;
  catalogItem?: CatalogItem | undefined;
  /** Where it redirects to. */
  redirect?: string | undefined;
}

export const keptPagesFact = defineFact(
  "list of kept pages",
  (site): KeptPages => JSON.parse(site.observe(keptPagesInput) || '{"pages":[]}'),
);
