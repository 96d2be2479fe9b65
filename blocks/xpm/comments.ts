// Each function gives the text between `<!--` and `-->`.

export type PageSettings = {
  PageID: string;
  PageModified: string;
  PageTemplateID: string;
  PageTemplateModified: string;
};

export type RegionSettings = {
  title: string;
  /** Native regions only. */
  path?: string;
  allowedComponentTypes: { schema: string; template: string }[];
  minOccurs: number;
  maxOccurs?: number;
};

export type PresentationSettings = {
  ComponentID: string;
  ComponentModified: string;
  ComponentTemplateID: string;
  ComponentTemplateModified: string;
  IsRepositoryPublished: boolean;
  /** Only for a dynamic presentation that is fetched on its own. */
  IsQueryBased?: true;
};

/** JSON with no angle bracket, so that no text can end the comment or open another. */
function commentJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<>]/g, (bracket) => (bracket === "<" ? "\\u003c" : "\\u003e"));
}

export function pageComment(settings: PageSettings): string {
  return ` Page Settings: ${commentJson(settings)} `;
}

/** Unlike the others, this one has keys with no quotes. */
export function regionComment({ title, path, allowedComponentTypes, minOccurs, maxOccurs }: RegionSettings): string {
  const types = allowedComponentTypes.map(
    ({ schema, template }) => `{schema: ${commentJson(schema)}, template: ${commentJson(template)}}`,
  );
  const parts = [
    `title: ${commentJson(title)}`,
    path !== undefined && `path: ${commentJson(path)}`,
    `allowedComponentTypes: [${types.join(", ")}]`,
    `minOccurs: ${minOccurs}`,
    maxOccurs !== undefined && `maxOccurs: ${maxOccurs}`,
  ];
  return ` Start Region: {${parts.filter(Boolean).join(", ")}} `;
}

export function presentationComment(settings: PresentationSettings): string {
  return ` Start Component Presentation: ${commentJson(settings)} `;
}

/** A field with no index in the path gets `[1]`. The first two steps lead to the fields and have none. */
export function fieldComment(xpath: string): string {
  const steps = xpath.split("/").map((step, depth) => (depth < 2 || step.endsWith("]") ? step : `${step}[1]`));
  return ` Start Component Field: ${commentJson({ XPath: steps.join("/") })} `;
}

/** The address of the script that follows the page comment. */
export function bootstrapUrl(cmsUrl: string): string {
  return bootstrapUrlIn(`${cmsUrl.replace(/\/+$/, "")}/WebUI/Editors/SiteEdit`);
}

/** The same, from the address of the editor. */
export function bootstrapUrlIn(editorUrl: string): string {
  return `${editorUrl.replace(/\/+$/, "")}/Views/Bootstrap/Bootstrap.aspx?mode=js`;
}
