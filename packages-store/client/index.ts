// `blockpress/client` in browsers. Nothing that it imports may need Node or a package.
import { Client, type ClientOptions } from "./client.ts";
import { httpSource } from "./source.ts";

export { BlockpressError } from "../../support/diagnostics.ts";
export type { ImageInfo } from "../../support/image-info.ts";
export type { NavigationKind, NavigationLink, NavigationNode } from "../../support/navigation.ts";
export type { SiteHeader } from "../format.ts";
export type { ListFile, Redirect } from "../site-data.ts";
export type { Client, ClientOptions, LinkOptions } from "./client.ts";
export {
  type Entity,
  entitiesOf,
  type Fields,
  type FieldValue,
  type Keyword,
  type Link,
  type Page,
  type Region,
  type RichText,
  regionsByName,
} from "./page.ts";
export type { Criterion, Query, QueryItem, QueryResult, QueryValue, SortTerm } from "./query.ts";
export type { Route, SiteName } from "./sites.ts";

/** A client for the store at a URL, which may be relative to the page. */
export function createClient(store: string | URL, options: ClientOptions = {}): Client {
  return new Client(httpSource(store, options.fetch), options);
}
export type { Fetch } from "./source.ts";
