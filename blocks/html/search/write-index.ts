// Builds one site's search index from the HTML that its pages published.

import type * as Pagefind from "pagefind";
import { BlockpressError, encodePath, type SiteContext } from "../../../pipeline/index.ts";
import { readAsset } from "../../../support/assets.ts";
import { messageOf } from "../../../support/diagnostics.ts";
import { isIndexable } from "../../site/visitors.ts";
import { htmlFileOf } from "../addresses.ts";
import { languageTag } from "../ui-text.ts";
import { searchFolder } from "./box.ts";

/** Pagefind's ready-made interfaces, of which the search box needs none. */
const UNUSED = /^pagefind-(highlight|[\w-]*ui)\./;
/** Pagefind itself skips navigation, footers, forms and scripts. */
const NOT_CONTENT = [".xpm-button", ".share"];

/** All sites share one Pagefind process, which ends with the last of them. */
let indexesInProgress = 0;

export async function loadIndexWriter(): Promise<(context: SiteContext) => Promise<void>> {
  const pagefind = await import("pagefind").catch(cannotRun);
  return async (context) => {
    indexesInProgress++;
    try {
      await writeIndex(pagefind, context);
    } finally {
      if (--indexesInProgress === 0) await pagefind.close();
    }
  };
}

async function writeIndex({ createIndex }: typeof Pagefind, context: SiteContext): Promise<void> {
  const answerTo = async <Answer extends { errors: string[] }>(request: Promise<Answer>): Promise<Answer> => {
    const answer = await context.timedAlone(request);
    if (answer.errors.length > 0) throw new Error(`Pagefind says: ${answer.errors.join(" ")}`);
    return answer;
  };
  const language = languageTag(context.locale)?.toLowerCase();
  const options = { excludeSelectors: NOT_CONTENT, ...(language && { forceLanguage: language }) };
  const index = (await answerTo(createIndex(options).catch(cannotRun))).index as Pagefind.PagefindIndex;

  // One at a time, since Pagefind numbers pages as they come and the same site must give the same bytes.
  for (const page of context.pages().filter((each) => isIndexable(each, context))) {
    const file = htmlFileOf(page, context);
    const bytes = await context.readPageFile(page, file);
    if (!bytes) continue;
    const content = markedForIndexing(new TextDecoder().decode(bytes));
    await answerTo(index.addHTMLFile({ url: encodePath(file), content }));
  }

  const { files } = await answerTo(index.getFiles());
  await index.deleteIndex();
  const folder = searchFolder(context);
  for (const { path, content } of files)
    if (!UNUSED.test(path)) context.emit(`${folder}/pagefind/${path.replaceAll("\\", "/")}`, content);
  context.emit(`${folder}/search.js`, readAsset("html/search.js"));
}

/** A result has the page's title. Its text is that of `main`, or else of `body`, unless a view has marked a part itself. */
function markedForIndexing(html: string): string {
  const titled = html.replace("<title>", '<title data-pagefind-meta="title">');
  if (/<[^<>]+ data-pagefind-body[\s=>]/.test(html)) return titled;
  return titled.replace(/<main[\s>]/.test(html) ? /<main(?=[\s>])/ : /<body(?=[\s>])/, "$& data-pagefind-body");
}

function cannotRun(error: unknown): never {
  const cause = messageOf(error).split("\n")[0]?.replace(/\.$/, "");
  const message = `Search needs the package pagefind, which cannot run here: ${cause}. Run "npm install --include=optional" on this machine, or publish with --no-search.`;
  throw new BlockpressError("PAGEFIND_MISSING", message);
}
