import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import mime from "mime";
import { parse } from "parse5";

/**
 * The plainest of hosts, on loopback: a URL under `base` is a file, or a directory with a final slash. It guesses no
 * extension and redirects nothing. A miss gets the root's `404.html`.
 */
export async function hostStatically(folder, base = "/") {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    const file = join(folder, path.slice(base.length).replace(/(^|\/)$/, "$1index.html"));
    const isFound = path.startsWith(base) && statSync(file, { throwIfNoEntry: false })?.isFile();
    const shown = isFound ? file : join(folder, "404.html");
    response.writeHead(isFound ? 200 : 404, { "content-type": mime.getType(shown) ?? "application/octet-stream" });
    response.end(existsSync(shown) && request.method !== "HEAD" ? readFileSync(shown) : undefined);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return { origin, url: origin + base, close };
}

/** Every node of an HTML text as a browser reads it, parents first. Elements have `attributes` by name. */
export function nodesIn(html) {
  const within = (node) => {
    node.attributes = Object.fromEntries(node.attrs?.map(({ name, value }) => [name, value]) ?? []);
    return [node, ...(node.childNodes ?? []).flatMap(within)];
  };
  return within(parse(html));
}

/** Follows every link, image, stylesheet and refresh from some paths. It requests nothing outside the host. */
export async function crawl(host, starts = [""]) {
  const referrers = new Map(starts.map((path) => [host.url + path, "the start"]));
  const result = { pages: [], files: [], broken: [], loadedFromElsewhere: [] };
  for (const [url, referrer] of referrers) {
    const isPage = /(\/|\.html?)$/.test(url);
    const response = await fetch(url, { method: isPage ? "GET" : "HEAD" });
    const text = await response.text();
    if (!response.ok) result.broken.push(`${url} from ${referrer}`);
    else result[isPage ? "pages" : "files"].push(url.slice(host.url.length));
    for (const { tagName, attributes } of response.ok && isPage ? nodesIn(text) : []) {
      const refresh = attributes["http-equiv"] === "refresh" ? attributes.content.replace(/^.*?url=/, "") : undefined;
      const address = attributes.href ?? attributes.src ?? refresh;
      const target = address === undefined || tagName === "base" ? undefined : URL.parse(address, url);
      if (!target) continue;
      const next = target.origin + target.pathname;
      if (target.origin === host.origin) referrers.set(next, referrers.get(next) ?? url);
      else if (attributes.src || attributes.rel === "stylesheet") result.loadedFromElsewhere.push(address);
    }
  }
  return result;
}
