/** The attributes of HTML that hold one address. */
export const ADDRESS_ATTRIBUTES = ["href", "src", "poster"];

/** The way from one file of the store to another. Both are percent-encoded and start with a slash. */
export function relativeUrl(from: string, to: string): string {
  const [here, there] = [from.split("/"), to.split("/")];
  let shared = 0;
  while (shared < here.length - 1 && shared < there.length - 1 && here[shared] === there[shared]) shared++;
  const url = "../".repeat(here.length - 1 - shared) + there.slice(shared).join("/");
  // These would be read as the page itself, as starting at the root, or as having a scheme.
  return /^($|\/|[^/]*:)/.test(url) ? `./${url}` : url;
}
