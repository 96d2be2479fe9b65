import { defineBlock, type Presentation, presentationsOf } from "blockpress";

/**
 * Splits the page's presentations by a parameter of their component templates. Each group is pushed under its name,
 * and `Groups` lists the names, so a Dreamweaver page can repeat over `Sidebar` or over all groups.
 */
export const groupPresentations = defineBlock({
  name: "Group Presentations",
  reads: ["Page"],
  writes: ["Groups"],
  parameters: {
    parameter: { type: "string", default: "group" },
    fallback: { type: "string", default: "Main" },
  },
  run(pkg, context, { parameter, fallback }) {
    const groups = new Map<string, Presentation[]>();
    for (const presentation of presentationsOf(pkg.value("Page", "page"))) {
      const template = presentation.templateId ? context.template(presentation.templateId) : undefined;
      const name = template?.parameters[parameter] ?? fallback;
      groups.set(name, [...(groups.get(name) ?? []), presentation]);
    }
    for (const [name, presentations] of groups) pkg.push(name, "presentations", presentations);
    pkg.push("Groups", "names", [...groups.keys()]);
  },
});
