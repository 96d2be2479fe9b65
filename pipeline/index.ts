// The block API. Built-in blocks import nothing else of the pipeline, and the package exports all of it, so whatever
// is added here is released: prefer one member of the context to several exports.

export type { BlockConfig } from "../config/config.ts";
export type { CatalogItem, Links } from "../packages-store/catalog.ts";
export type {
  EntityNavigation,
  ListFile,
  ListPaging,
  PageRedirect,
  Redirect,
} from "../packages-store/site-data.ts";
export { storePaths } from "../packages-store/store-path.ts";
export type { Json } from "../support/collections.ts";
export {
  BlockpressError,
  type Diagnostic,
  type ErrorOptions,
  type Location,
  type SharedFault,
} from "../support/diagnostics.ts";
export type { ImageInfo } from "../support/image-info.ts";
export type { NavigationKind, NavigationLink, NavigationNode } from "../support/navigation.ts";
export { encodePath } from "../support/urls.ts";
export {
  type Block,
  type BlockDefinition,
  type Configurable,
  defineBlock,
  defineSiteBlock,
  type SiteBlock,
  type SiteBlockDefinition,
  type StepDefinition,
} from "./block.ts";
export { type Chain, defineChain, type Step } from "./chain.ts";
export type { Publication } from "./content/blueprint.ts";
export type { Item, Origin } from "./content/item.ts";
export type { Place } from "./content/publication-view.ts";
export { linkKind } from "./content/references.ts";
export { type ItemType, itemNumber, parseUri, type TcmUri } from "./content/uri.ts";
export type { XmlElement, XmlNode } from "./content/xml.ts";
export type { PageContext, SiteContext } from "./context.ts";
export { defineFact, type Fact, type FactOptions } from "./facts/fact.ts";
export {
  type Embedded,
  type Entity,
  eachElement,
  entitiesOf,
  type Fields,
  type FieldValue,
  type Keyword,
  type Link,
  type ModelPart,
  type Nesting,
  type PageModel,
  type Region,
  type RichText,
  regionsOf,
  replaceElements,
  type Visitor,
  valuesOf,
  visit,
} from "./model/page-model.ts";
export type { MetadataHolder, RawField, RawFields } from "./model/raw-fields.ts";
export { type ItemFields, xmlPosition } from "./model/reader.ts";
export { type ContentType, type ItemValues, Package, type PackageField, type PackageItem } from "./package.ts";
export type { Parameter, Parameters, ParameterValues, ValuesOf } from "./parameters.ts";
export type { Limits, Settings } from "./settings.ts";
export type { AddressOptions, Destination } from "./site/addresses.ts";
export type { Binary } from "./site/binaries.ts";
export type { Include } from "./site/includes.ts";
export type { KeptPages, LastPublished } from "./site/kept-pages.ts";
export type { Labels } from "./site/labels.ts";
export type { LinkCandidate, LinkOptions } from "./site/links.ts";
export type { DxaModule, Setting } from "./site/modules.ts";
export {
  type Container,
  type PageOutline,
  type Presentation,
  presentationsOf,
  type RegionOutline,
} from "./site/pages.ts";
export { type FieldDefinition, type FieldType, impliedSchema, type RegionRules, type Schema } from "./site/schemas.ts";
export type { Site } from "./site/site.ts";
export type { StructureGroup } from "./site/structure-groups.ts";
export type { Invocation, Template, TemplateSummary } from "./site/templates.ts";
export * as xml from "./xml.ts";
