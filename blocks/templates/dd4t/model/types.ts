// DD4T 2.x's model, with the keys in the order in which they are written. 1.x has a part of it.

export interface Identity {
  Id: string;
  Title: string;
}

/** A folder or a structure group. */
export interface Folder extends Identity {
  PublicationId: string;
}

export interface PublicationItem extends Identity {
  Publication?: Identity;
  OwningPublication?: Identity;
}

export interface Schema extends PublicationItem {
  Folder?: Folder;
  RootElementName: string;
}

export type FieldSet = Record<string, Field>;

export interface Field {
  Name: string;
  Values: string[];
  NumericValues: number[];
  DateTimeValues: string[];
  LinkedComponentValues: Component[];
  EmbeddedValues?: FieldSet[];
  EmbeddedSchema?: Schema;
  FieldType: number;
  CategoryName?: string;
  CategoryId?: string;
  XPath?: string;
  KeywordValues: Keyword[];
}

/** Sections of text fields, which lack the other lists. */
export type ExtensionData = Record<string, Record<string, Pick<Field, "Name" | "Values" | "FieldType">>>;

export interface Keyword extends Identity {
  IsRoot: false;
  IsAbstract: false;
  Description: string;
  Key: string;
  TaxonomyId: string;
  Path: string;
  RelatedKeywords: [];
  ParentKeywords: [];
  MetadataFields: FieldSet;
  ExtensionData?: ExtensionData;
}

export interface Category extends Identity {
  Keywords: Keyword[];
}

export interface Multimedia {
  Url?: string;
  MimeType: string;
  FileName: string;
  FileExtension: string;
  Size: number;
  Width: number;
  Height: number;
}

export interface Component extends PublicationItem {
  LastPublishedDate: string;
  RevisionDate: string;
  Schema: Schema;
  Fields: FieldSet;
  MetadataFields: FieldSet;
  /** 0 is multimedia. */
  ComponentType: 0 | 1;
  Multimedia?: Multimedia;
  Folder?: Folder;
  Categories: Category[];
  Version: number;
  EclId?: string;
}

export interface Template extends PublicationItem {
  FileExtension?: string;
  OutputFormat?: string;
  RevisionDate: string;
  MetadataFields?: FieldSet;
  Folder?: Folder;
}

export interface TargetGroup extends PublicationItem {
  Description: string;
  Conditions: Condition[];
  PublicationId: string;
}

export type Condition = { Negate: boolean } & (
  | { Name: string; Operator: number; Value: string }
  | { Keyword: Keyword; Operator: number; Value: number }
  | { TargetGroup: TargetGroup }
);

export interface ComponentPresentation {
  Component: Component;
  ComponentTemplate: Template;
  RenderedContent?: string;
  IsDynamic: boolean;
  OrderOnPage: 0;
  Conditions?: Condition[];
  ExtensionData?: ExtensionData;
}

export interface Region {
  Name: string;
  Schema?: Schema;
  MetadataFields: FieldSet;
  ComponentPresentations: ComponentPresentation[];
  Regions: Region[];
}

export interface Page extends PublicationItem {
  RevisionDate: string;
  Filename: string;
  LastPublishedDate: string;
  PageTemplate: Template;
  Schema?: Schema;
  MetadataFields: FieldSet;
  ComponentPresentations: ComponentPresentation[];
  StructureGroup?: Folder;
  Categories?: Category[];
  Version: number;
  Regions?: Region[];
}

export type Model = Page | Component | ComponentPresentation;

export function isPage(model: Model): model is Page {
  return "ComponentPresentations" in model;
}

export function componentIn(model: Component | ComponentPresentation): Component {
  return "Component" in model ? model.Component : model;
}

/** Sets a key of an object that was read back, in its usual place: before the keys named. */
export function setBefore<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  value: Target[Key],
  later: readonly (keyof Target)[],
): void {
  target[key] = value;
  for (const name of later) {
    const moved = target[name];
    delete target[name];
    target[name] = moved;
  }
}
