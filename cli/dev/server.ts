import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import type { ServerResponse } from "node:http";
import type { ConfigSource } from "../../config/project.ts";
import { INDEX_PATH, type SiteIndex, type StoreIndex } from "../../packages-store/format.ts";
import { type Handler, type LocalServer, listen, sendText, storeHandler } from "../../packages-store/serve.ts";
import { StoreFolder } from "../../packages-store/store-folder.ts";
import { readAsset } from "../../support/assets.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import { formatDiagnostics } from "../format.ts";
import type { Outcome } from "./messages.ts";
import { type PageState, RESERVED, withOverlay } from "./overlay.ts";
import { Supervisor } from "./supervisor.ts";

interface DevServer extends LocalServer {
  /** Settles after the first publish. It rejects only for a fault in the command, which no edit would correct. */
  started: Promise<void>;
}

/** Serves a project's store, keeps it up to date, and tells browsers when to reload. */
export async function startDev(
  configSource: ConfigSource,
  port: number | undefined,
  onOutcome: (outcome: Outcome) => void,
): Promise<DevServer> {
  const browsers = new Set<ServerResponse>();
  let state: PageState = { version: randomUUID(), errors: "" };

  const handler: Handler = async (request, response, url) => {
    if (url.pathname === `${RESERVED}reload.js`)
      return sendText(response, 200, "text/javascript", readAsset("dev/reload.js"));
    if (url.pathname === `${RESERVED}overlay.css`)
      return sendText(response, 200, "text/css", readAsset("dev/overlay.css"));
    if (url.pathname === `${RESERVED}events`) {
      response.writeHead(200, { "Content-Type": "text/event-stream" }).write(`retry: 500\ndata: ${state.version}\n\n`);
      browsers.add(response.on("close", () => browsers.delete(response)));
      return;
    }
    if (url.pathname === `${RESERVED}inspect`) {
      const page = url.searchParams.get("page") ?? "/";
      const { status, type, text } = await supervisor.inspect(pageOfFile(supervisor.out, page) ?? page);
      return sendText(response, status, type, text);
    }
    // The version is taken before the file is read, so that a page is never older than it claims.
    const current = state;
    return storeHandler(supervisor.out, (html, path) => withOverlay(html, path, current))(request, response, url);
  };

  const reload = (errors = state.errors): void => {
    state = { version: randomUUID(), errors };
    for (const browser of browsers) browser.write(`data: ${state.version}\n\n`);
  };
  const show = (outcome: Outcome): void => {
    onOutcome(outcome);
    const failures = outcome.diagnostics.filter(({ severity }) => severity === "error");
    const errors = formatDiagnostics(failures, (_style, plain) => plain);
    if (errors !== state.errors || outcome.publish?.hasChangedStore) reload(errors);
  };

  const server = await listen(handler, port);
  let receive = show;
  const started = new Promise<void>((done, fail) => {
    receive = (outcome) => {
      receive = show;
      const fault = outcome.publish
        ? undefined
        : outcome.diagnostics.find((each) => isFaultOfCommand(each, configSource));
      if (fault) return fail(new BlockpressError(fault.code, fault.message, fault));
      show(outcome);
      done();
    };
  });
  const supervisor = new Supervisor(configSource, (outcome) => receive(outcome), reload);
  const close = (): Promise<void> => {
    supervisor.close();
    return server.close();
  };
  return { url: server.url, started, close };
}

function isFaultOfCommand({ code }: Diagnostic, { configFile }: ConfigSource): boolean {
  return (
    ["NO_CONTENT", "UNKNOWN_PUBLICATION", "OTHER_PROJECT"].includes(code) ||
    (configFile !== undefined && !existsSync(configFile))
  );
}

/** The id of the page that published a file of the store. */
function pageOfFile(out: string, path: string): string | undefined {
  const folder = new StoreFolder(out);
  return (folder.readJson(INDEX_PATH) as StoreIndex | undefined)?.sites
    .flatMap(({ index }) => (folder.readJson(index) as SiteIndex | undefined)?.pages ?? [])
    .find(({ file, files }) => file === path || Object.hasOwn(files, path))?.id;
}
