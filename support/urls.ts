/** Percent-encodes an unescaped path. Paths stay unescaped until they become a URL, so this happens exactly once. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/");
}

/** Decodes percent escapes once. Text fields hold unescaped paths, so a stray `%` stays as it is. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/%[0-7][0-9a-f]/gi, decodeURIComponent);
  }
}

/** The way from one file of the store to another. Both are percent-encoded and start with a slash. */
export function relativeUrl(from: string, to: string): string {
  // The length of the directories that they share, with the last slash.
  let shared = 0;
  for (let at = 0; at < from.length && from[at] === to[at]; at++) if (from[at] === "/") shared = at + 1;
  let up = "";
  for (let at = from.indexOf("/", shared); at >= 0; at = from.indexOf("/", at + 1)) up += "../";
  const url = to.slice(shared);
  if (up) return up + url;
  // These would be read as the page itself, as starting at the root, or as having a scheme.
  return /^($|\/|[^/]*:)/.test(url) ? `./${url}` : url;
}
