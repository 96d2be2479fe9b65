import { type Item, xml } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { conditionsOf } from "../dxa/conditions.ts";
import { pageBlock } from "./change-model.ts";
import type { ModelBuild } from "./model/build.ts";
import { identityOf } from "./model/items.ts";
import { KEYWORD_LEVEL, keywordOf, missingKeyword } from "./model/keyword.ts";
import { shownIn } from "./model/presentation.ts";
import { type Condition, setBefore, type TargetGroup } from "./model/types.ts";

/** Gives the page's presentations the conditions inside their target groups. As in DD4T, an exclusion is lost. */
export const addTargetGroups = pageBlock((page, pageBuild) => {
  const { context } = pageBuild;
  for (const [index, { conditions }] of shownIn(context.outline, pageBuild).entries()) {
    const presentation = page.ComponentPresentations[index];
    if (!conditions || !presentation) continue;
    const build = pageBuild.fresh();
    const groups = conditions.flatMap(({ targetGroupId }) => context.item(targetGroupId, context.outline) ?? []);
    const joined = groups.flatMap((group) => targetGroupOf(group, [], build).Conditions);
    setBefore(presentation, "Conditions", joined, ["ExtensionData"]);
  }
});

function targetGroupOf(group: Item, enclosing: readonly Item[], build: ModelBuild): TargetGroup {
  const trail = [...enclosing, group];
  if (enclosing.some(({ id }) => id === group.id)) {
    const names = trail.map(({ title, id }) => `"${title}" (${id})`).join(" → ");
    throw new BlockpressError("EMBED_CYCLE", `These target groups contain each other: ${names}. Remove one.`, group);
  }
  return build.load(group, 0, () => ({
    Description: xml.textOf(xml.child(group.data, "Description")),
    Conditions: conditionsOf(group, build.context).flatMap((condition): Condition | [] => {
      const { Negate } = condition;
      if (condition.kind === "group")
        return condition.group ? { TargetGroup: targetGroupOf(condition.group, trail, build), Negate } : [];
      const { Operator } = condition;
      if (condition.kind === "characteristic")
        return { Name: condition.Name, Operator, Value: condition.Value, Negate };
      const item = build.context.follow(condition.link, group);
      const Keyword = item
        ? keywordOf(item, KEYWORD_LEVEL, build)
        : condition.link && missingKeyword(condition.link, undefined);
      return Keyword ? { Keyword, Operator, Value: condition.Value, Negate } : [];
    }),
    PublicationId: build.context.publication.id,
    ...identityOf(group, build),
  }));
}
