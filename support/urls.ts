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
  const [here, there] = [from.split("/"), to.split("/")];
  let shared = 0;
  while (shared < here.length - 1 && shared < there.length - 1 && here[shared] === there[shared]) shared++;
  const url = "../".repeat(here.length - 1 - shared) + there.slice(shared).join("/");
  // These would be read as the page itself, as starting at the root, or as having a scheme.
  return /^($|\/|[^/]*:)/.test(url) ? `./${url}` : url;
}
