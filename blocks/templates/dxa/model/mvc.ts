import type { Template } from "../../../../pipeline/index.ts";
import { dictionary } from "../../../../support/collections.ts";
import { BlockpressError, type Location } from "../../../../support/diagnostics.ts";
import type { MvcData } from "./types.ts";

/** The item that states a name, for messages. */
type Owner = Location & { title: string };

function qualified(text: string, owner: Owner): { name: string; area?: string } {
  const parts = text.split(":").map((part) => part.trim());
  const [first = "", second] = parts;
  if (parts.length > 2 || parts.includes("")) {
    const message = `"${text}" in "${owner.title}" is not a name that DXA can read. Write it as Name or as Area:Name.`;
    throw new BlockpressError("BAD_VIEW_NAME", message, owner);
  }
  return second === undefined ? { name: first } : { name: second, area: first };
}

/** Reads `View` or `Area:View`. */
export function viewData(view: string, owner: Owner): { ViewName: string; AreaName: string | undefined } {
  const { name, area } = qualified(view, owner);
  return { ViewName: name, AreaName: area };
}

export function pageMvcData({ metadata }: Template, owner: Owner): MvcData {
  const view = metadata.view?.[0];
  return view ? viewData(view, owner) : {};
}

export function entityMvcData(template: Template, owner: Owner): MvcData {
  const { controller: [controller] = [], action, routeValues: [routeValues] = [] } = template.metadata;
  const handler = controller ? qualified(controller, owner) : undefined;
  return {
    ...pageMvcData(template, owner),
    ControllerName: handler?.name,
    ControllerAreaName: handler?.area,
    ActionName: action?.[0],
    Parameters: routeValues ? routeParameters(routeValues, owner) : undefined,
  };
}

function routeParameters(routeValues: string, owner: Owner): Record<string, string> {
  return dictionary(
    routeValues.split(",").map((pair) => {
      const [name, value, ...surplus] = pair.split(":").map((part) => part.trim());
      if (name && value !== undefined && surplus.length === 0) return [name, value];
      const message = `"${pair.trim()}" in the routeValues of "${owner.title}" is not a pair. Write them as name:value, name:value.`;
      throw new BlockpressError("BAD_ROUTE_VALUES", message, owner);
    }),
  );
}

export function htmlClassesOf({ metadata }: Template): string | undefined {
  return metadata.htmlClasses?.join(" ");
}
