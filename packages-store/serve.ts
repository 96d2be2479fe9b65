import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import mime from "mime";
import { BlockpressError, messageOf, systemCodeOf } from "../support/diagnostics.ts";
import { route, type ServedFile } from "./routes.ts";

export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

/** Changes an HTML page on its way out. `path` is its file in the store, if it has one. */
type Decorator = (html: string, path: string | undefined) => string;

export interface LocalServer {
  url: string;
  close(): Promise<void>;
}

const DEFAULT_PORT = 8080;
const PORTS_TO_TRY = 20;
const LOOPBACK = /^http:\/\/(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const NOT_FOUND = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Not found</title>
<body><h1>Not found</h1><p>The store has nothing at this address. <a href="/index.json">index.json</a> lists its sites.</p></body></html>
`;

/** Listens on loopback only. With no port given, it takes the first free one from 8080. */
export async function listen(handler: Handler, port: number | undefined): Promise<LocalServer> {
  const server = createServer((request, response) => {
    admit(request, response, handler).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, "text/plain", `${messageOf(error)}\n`);
    });
  });
  for (let candidate = port ?? DEFAULT_PORT; !server.listening; candidate++) {
    try {
      await new Promise<void>((done, fail) => server.once("error", fail).listen(candidate, "127.0.0.1", done));
    } catch (error) {
      server.removeAllListeners("listening");
      if (port === undefined && candidate < DEFAULT_PORT + PORTS_TO_TRY) continue;
      const cause = systemCodeOf(error) === "EADDRINUSE" ? "another program uses it" : messageOf(error);
      const message = `Port ${candidate} cannot be opened: ${cause}. Choose another with --port; 0 takes any free one.`;
      throw new BlockpressError("PORT_UNAVAILABLE", message);
    }
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((done) => server.close(() => done()).closeAllConnections()),
  };
}

async function admit(request: IncomingMessage, response: ServerResponse, handler: Handler): Promise<void> {
  const { host = "localhost", origin = "" } = request.headers;
  response.setHeader("Cache-Control", "no-store").setHeader("X-Content-Type-Options", "nosniff");
  // Any website can point a name of its own at 127.0.0.1, and could then read unreleased content.
  if (!LOOPBACK.test(`http://${host}`)) return sendText(response, 403, "text/plain", "Use localhost or 127.0.0.1.\n");
  // A front end under development has a port of its own.
  if (LOOPBACK.test(origin)) response.setHeader("Access-Control-Allow-Origin", origin);
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "text/plain", "Only GET and HEAD are served.\n");
  }
  if (!request.url?.startsWith("/")) return sendText(response, 400, "text/plain", "The address is malformed.\n");
  return handler(request, response, new URL(`http://localhost${request.url}`));
}

/** Answers from a store as a plain static host would. */
export function storeHandler(root: string, decorate?: Decorator): Handler {
  return async (request, response, url) => {
    const { status, file, location } = await route(root, url.pathname);
    if (location) return void response.writeHead(status, { Location: location + url.search }).end();
    if (!file) return sendText(response, status, "text/html", decorate?.(NOT_FOUND, undefined) ?? NOT_FOUND);
    const type = mime.getType(file.path) ?? "application/octet-stream";
    if (decorate && type === "text/html") {
      return sendText(response, status, type, decorate(await readFile(file.realPath, "utf8"), file.path));
    }
    return sendFile(request, response, status, type, file);
  };
}

export function sendText(response: ServerResponse, status: number, type: string, text: string): void {
  response
    .writeHead(status, { "Content-Type": withCharset(type), "Content-Length": Buffer.byteLength(text) })
    .end(text);
}

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  type: string,
  { realPath, size }: ServedFile,
): Promise<void> {
  // HTTP defines ranges for GET alone.
  const range = status === 200 && request.method === "GET" ? rangeOf(request.headers.range, size) : undefined;
  const { start, end } = range ?? { start: 0, end: size - 1 };
  if (range && start > end) return void response.writeHead(416, { "Content-Range": `bytes */${size}` }).end();
  response.writeHead(range ? 206 : status, {
    "Content-Type": withCharset(type),
    "Content-Length": end - start + 1,
    "Accept-Ranges": "bytes",
    ...(range && { "Content-Range": `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === "HEAD" || size === 0) response.end();
  else await pipeline(createReadStream(realPath, { start, end }), response);
}

/** Browsers need ranges to play video. Any form but a single range may be ignored. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (last && Number(first) > Number(last)) return undefined;
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}

function withCharset(type: string): string {
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
