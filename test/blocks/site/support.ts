import { component, componentTemplate, item, tag } from "../../support/items.ts";

/** Fields from an object, where an object nests. */
export const fields = (values) =>
  Object.entries(values)
    .map(([name, value]) => tag(name, typeof value === "object" ? fields(value) : value))
    .join("");

export const template = (metadata, title) => componentTemplate({ title, metadata: fields(metadata) });

export const group = (title, more = "") => item("StructureGroup", tag("Title", title) + more);

export const keyword = (title, key, more = "") => item("Keyword", tag("Title", title) + tag("Key", key) + more);

/** A General Configuration component. `pairs` are `[name, value]`. */
export const settings = (title, pairs) =>
  component(pairs.map(([name, value]) => fields({ settings: { name, value } })).join("\n"), {
    title,
    root: "GeneralConfiguration",
  });

/** A Module Configuration component that lists the components at some hrefs as its resources. */
export const dxaModule = (name, resources, isActive = "Yes") =>
  component(fields({ name, isActive }) + resources.map((href) => `<resource xlink:href="${href}"/>`).join(""), {
    root: "ModuleConfiguration",
  });

/** The entities in a page's JSON, at any depth of regions. */
export const entitiesIn = ({ regions }) => regions.flatMap((region) => [...region.entities, ...entitiesIn(region)]);

export const messagesOf = (site, code) =>
  site.diagnostics.filter((each) => each.code === code).map(({ message }) => message);
