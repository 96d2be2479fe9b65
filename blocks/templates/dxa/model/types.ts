/** DXA's R2 data model, as its model service and web applications read it. */

/** Tells DXA's deserializer what an object is, where its place alone does not. It must be the first key. */
type Typed<Name extends string, Value> = { $type: Name } & Value;

type TypedList<Name extends string, Member> = Typed<`${Name}[]`, { $values: Member[] }>;

export interface ContentModelData {
  [field: string]: FieldValue;
}

/** What one occurrence of a field can be, by its .NET type. */
export interface ValueTypes {
  String: string;
  ContentModelData: ContentModelData | null;
  EntityModelData: EntityModelData;
  KeywordModelData: KeywordModelData;
  RichTextData: RichTextData;
}

export type ValueType = keyof ValueTypes;

export type FieldValue = string | null | Typed<ValueType, object> | TypedList<ValueType, ValueTypes[ValueType]>;

export interface RichTextData {
  Fragments: (string | Typed<"EntityModelData", EntityModelData>)[];
}

export interface Identity {
  /** The item number. */
  Id: string;
  Namespace: "tcm";
}

export interface KeywordModelData extends Identity {
  Title?: string;
  Description?: string;
  Key?: string;
  TaxonomyId?: string;
  SchemaId?: string;
  Metadata?: ContentModelData;
}

export interface MvcData {
  ViewName?: string;
  AreaName?: string;
  ControllerName?: string;
  ControllerAreaName?: string;
  ActionName?: string;
  Parameters?: Record<string, string>;
}

/** What pages, regions and entities have in common. */
export interface ViewModelData {
  SchemaId?: string;
  MvcData?: MvcData;
  HtmlClasses?: string;
  Metadata?: ContentModelData;
  XpmMetadata?: Record<string, string | boolean>;
  ExtensionData?: {
    Schemas?: TypedList<"String", string>;
    ContextExpressions?: FieldValue;
    TargetGroupConditions?: TypedList<"Condition", Condition>;
  };
}

export interface TemplateData extends Identity {
  RevisionDate: string;
  Title?: string;
  FileExtension?: string;
  OutputFormat?: string;
  Metadata?: ContentModelData;
}

export interface EntityModelData extends Identity, ViewModelData {
  Folder?: { Id: string; Title: string | undefined };
  Content?: ContentModelData;
  BinaryContent?: { Url?: string; FileName: string; FileSize: number; MimeType: string };
  ExternalContent?: { Id: string };
  ComponentTemplate?: TemplateData;
}

export interface RegionModelData extends ViewModelData {
  Name: string;
  Entities?: EntityModelData[];
  Regions?: RegionModelData[];
  IncludePageId?: string;
}

export interface PageModelData extends Identity, ViewModelData {
  StructureGroupId: string | undefined;
  Title: string;
  UrlPath: string;
  PageTemplate: TemplateData | undefined;
  Meta?: Record<string, string>;
  Regions: RegionModelData[];
}

interface TargetGroupData {
  Id: string;
  Title: string;
  Description: string | undefined;
  Conditions: Condition[];
}

export type Condition = { Negate: boolean } & (
  | Typed<"TargetGroupCondition", { TargetGroup: TargetGroupData }>
  | Typed<"CustomerCharacteristicCondition", { Name: string; Operator: number; Value: string }>
  | Typed<"TrackingKeyCondition", { TrackingKeyTitle: string | undefined; Operator: number; Value: number }>
);
