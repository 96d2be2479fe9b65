import { defineFact, type Invocation, type Item, type Site, xml } from "../../pipeline/index.ts";
import { BlockpressError } from "../../support/diagnostics.ts";

interface Invoked {
  title: string;
  parameters: Record<string, string>;
}

/** A building block that only a port can stand for. */
export interface CodeStep extends Invoked {
  kind: "code";
  /** Its template type, such as `XSLT`. Absent if the content lacks the block. */
  type: string | undefined;
  className: string | undefined;
  item?: Item;
  /** The block's own file or, if the content lacks it, that of the template that invokes it. */
  file: string;
}

/** A template or building block, with all that it invokes. */
export type Step =
  CodeStep | (Invoked & { kind: "compound"; steps: Step[] }) | (Invoked & { kind: "dreamweaver"; item: Item });

const RUN_TEMPLATE = /<%@?\s*RunTemplate\b[^>]*?\bClass\s*=\s*["']\s*([^"'\s]+)/i;

/** The .NET class that a building block runs. */
export function classNameOf(id: string, site: Site): string | undefined {
  return RUN_TEMPLATE.exec(site.template(id)?.source ?? "")?.[1];
}

/** What a template runs in this publication. Nothing if it has no source, as with one that only names a view. */
export const planFact = defineFact(
  "plan of",
  (site, id): Step | undefined => {
    const item = site.item(id);
    const template = site.template(id);
    const hasSource = item && (template?.source.trim() || template?.invocations.length);
    return hasSource ? planOf(item, site) : undefined;
  },
  { transient: true },
);

function planOf(root: Item, site: Site): Step {
  const limit = site.settings.limits.linkExpansion;
  let count = 0;

  function stepOf(item: Item, parameters: Invocation["parameters"], callers: readonly Item[]): Step {
    const { title, file } = item;
    const template = site.template(item.id);
    const type = xml.childText(item.data, "Type");
    if (type === "DreamweaverTemplate") return { kind: "dreamweaver", title, parameters, item };
    if (type !== "CompoundTemplate")
      return { kind: "code", title, parameters, type, className: classNameOf(item.id, site), item, file };

    const trail = [...callers, item];
    const start = callers.findIndex(({ id }) => id === item.id);
    if (start >= 0) {
      const cycle = trail.slice(start).map((each) => `"${each.title}"`);
      const message = `A compound template invokes itself: ${cycle.join(" → ")}. Remove one of these invocations.`;
      throw new BlockpressError("TEMPLATE_CYCLE", message, item);
    }
    const steps = (template?.invocations ?? []).map((invocation): Step => {
      if (++count > limit) {
        const message = `"${root.title}" invokes more than ${limit} building blocks. Simplify it, or raise limits.linkExpansion.`;
        throw new BlockpressError("TEMPLATE_TOO_LARGE", message, root);
      }
      const block = invocation.blockId ? site.item(invocation.blockId) : undefined;
      if (block) return stepOf(block, invocation.parameters, trail);
      return { ...invocation, kind: "code", type: undefined, className: undefined, file };
    });
    return { kind: "compound", title, parameters, steps };
  }

  return stepOf(root, {}, []);
}

/** The code blocks of a plan, in the order in which they run. */
export function codeSteps(step: Step | undefined): CodeStep[] {
  if (step?.kind === "compound") return step.steps.flatMap(codeSteps);
  return step?.kind === "code" ? [step] : [];
}
