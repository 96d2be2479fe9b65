import { join } from "node:path";
import { expect, test } from "vitest";
import { Documents } from "../../../../blocks/templates/xslt/documents.ts";
import { defineBlock, defineChain } from "../../../../index.ts";
import { CORPUS, describeCorpus } from "../../../support/needs.ts";
import { publishSite } from "../../../support/publishing.ts";
import { compile, forRoot, stylesheet, textOf } from "./engine/support.ts";

const TYPES = ["Component", "Page", "Schema", "StructureGroup", "Folder", "Keyword", "Category", "PageTemplate"];
const FAULTS = compile(
  stylesheet(
    `<xsl:output method="text"/>${forRoot(`
      <xsl:if test="count(document(*/tcm:Info/*/tcm:WebDAVURL) | /) != 1">address ${textOf("//tcm:WebDAVURL")}</xsl:if>
      <xsl:if test="not(*/tcm:Data/tcm:Title)">no title</xsl:if>
      <xsl:for-each select="//@*[starts-with(., '/webdav/')][not(ancestor::tcm:XSD)]">link ${textOf(".")}</xsl:for-each>`)}`,
    'xmlns:tcm="http://www.tridion.com/ContentManager/5.0"',
  ),
);

describeCorpus("the items of a real export, as XSLT documents", () => {
  test.each(["example-site", "test-site"])(
    "of %s have TCM URIs, and are found by their WebDAV URLs",
    async (name) => {
      const faults = new Map();
      const seen = new Set();
      const readAll = defineBlock({
        name: "Read All",
        run(pkg, context) {
          if (seen.has(context.publication.id)) return;
          seen.add(context.publication.id);
          const documents = new Documents({ functions: {}, trusted: false, pkg, context });
          for (const id of TYPES.flatMap((type) => context.list(type))) {
            const root = documents.ofItem(id);
            if (root)
              faults.set(id, FAULTS.transform(root, { document: (address) => documents.at(address) ?? [] }).text);
          }
        },
      });
      const chains = { templates: () => defineChain("own", [readAll]) };
      const site = await publishSite(join(CORPUS, name), { pipeline: "templates", chains });
      expect([site.failed, faults.size > 100]).toEqual([0, true]);
      expect([...faults].filter(([, fault]) => fault)).toEqual([]);
    },
    60_000,
  );
});
