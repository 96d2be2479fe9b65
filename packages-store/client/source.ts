import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { encodePath } from "../../support/urls.ts";

/** Where a store's files come from. */
export interface Source {
  /** For messages. */
  name: string;
  /** The path under which the store is served, with no trailing slash. */
  basePath: string;
  /** A file's text, or nothing if there is no such file. With a hash, any cached copy of that version will do. */
  read(path: string, hash?: string): Promise<string | undefined>;
}

export type Fetch = (url: string, init: { cache: "default" | "no-store" }) => Promise<Response>;

export function httpSource(
  store: string | URL,
  request: Fetch = (url, init) => fetch(url, init as RequestInit),
): Source {
  const here = (globalThis as { location?: { href: string } }).location?.href;
  const base = new URL(store, here);
  const basePath = base.pathname.replace(/\/(index\.json)?$/, "");
  return {
    name: `${base.origin}${basePath}/`,
    basePath,
    async read(path, hash) {
      const url = new URL(base);
      url.pathname = `${basePath}/${encodePath(path)}`;
      // With its hash in the address, a new version is never answered from a browser's or a CDN's cache.
      if (hash) url.searchParams.set("v", hash);
      const name = url.origin + url.pathname;
      try {
        const response = await request(url.href, { cache: hash ? "default" : "no-store" });
        const text = await response.text();
        if (response.ok) return text;
        if (response.status === 404) return undefined;
        throw new Error(`the server answered ${response.status}`);
      } catch (error) {
        throw unreadable(name, messageOf(error));
      }
    },
  };
}

export function unreadable(name: string, cause: string): BlockpressError {
  const message = `${name} cannot be read: ${cause}. Check the store's address, and that all of it was uploaded.`;
  return new BlockpressError("STORE_UNREADABLE", message);
}
