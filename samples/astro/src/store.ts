import { createClient, type SiteHeader } from "blockpress/client";

/** Where `npm start`, in the project's root, publishes the sample. */
const STORE = "../../published";

export const client = createClient(STORE, { maxAge: 1000 });

/** A page's address in another language or, if it has none there, that site's home. */
export async function translationOf(pageId: string, site: SiteHeader): Promise<string> {
  return (await client.getLink(pageId, { site: site.id })) ?? site.url;
}
