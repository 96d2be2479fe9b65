import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { bootstrapUrl, fieldComment, presentationComment, regionComment } from "../../../blocks/xpm/comments.ts";
import { presentationSettings } from "../../../blocks/xpm/settings.ts";

test("a region's keys have no quotes, and its path has doubled backslashes", () => {
  const allowedComponentTypes = [{ schema: "*", template: "tcm:9-22-32" }];
  expect(regionComment({ title: "B", path: "A\\B", allowedComponentTypes, minOccurs: 0, maxOccurs: 0 })).toBe(
    ' Start Region: {title: "B", path: "A\\\\B", allowedComponentTypes: [{schema: "*", template: "tcm:9-22-32"}], minOccurs: 0, maxOccurs: 0} ',
  );
  expect(regionComment({ title: "B", allowedComponentTypes: [], minOccurs: 0 })).toBe(
    ' Start Region: {title: "B", allowedComponentTypes: [], minOccurs: 0} ',
  );
});

test("a presentation", () => {
  const settings = presentationSettings(
    "tcm:9-30",
    { id: "tcm:9-21-32", isDynamic: true },
    { config: { xpm: { timestamp: "T" } } },
  );
  expect(presentationComment(settings)).toBe(
    ' Start Component Presentation: {"ComponentID":"tcm:9-30","ComponentModified":"T","ComponentTemplateID":"tcm:9-21-32","ComponentTemplateModified":"T","IsRepositoryPublished":true} ',
  );
});

test("every field in an XPath gets an index", () => {
  expect(fieldComment("tcm:Content/custom:Offer/custom:a[2]/custom:b/custom:c")).toBe(
    ' Start Component Field: {"XPath":"tcm:Content/custom:Offer/custom:a[2]/custom:b[1]/custom:c[1]"} ',
  );
});

test("the script's address", () => {
  expect(bootstrapUrl("https://cms.example/")).toBe(
    "https://cms.example/WebUI/Editors/SiteEdit/Views/Bootstrap/Bootstrap.aspx?mode=js",
  );
});

test("any title stays inside its comment, and can be read back", () => {
  const titles = fc.string({ unit: fc.constantFrom("-->", "--!>", "<!--", "-", '"', "\\", "\n", "\0", "a") });
  const staysInside = (title) => {
    const text = regionComment({ title, allowedComponentTypes: [], minOccurs: 0 });
    expect(parseFragment(`<!--${text}-->`).childNodes.map(({ data }) => data)).toEqual([text]);
    expect(JSON.parse(/title: (".*"), allowed/.exec(text)[1])).toBe(title);
  };
  fc.assert(fc.property(titles, staysInside), { seed: 1 });
});
