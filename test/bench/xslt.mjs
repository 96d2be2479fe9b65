// A navigation stylesheet with keys and sorting, run three ways. It needs `xsltproc`.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { measure, publishCold, store, work } from "./processes.mjs";

const NAMESPACES = 'xmlns:tcm="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"';

const STYLESHEET = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no"/>
  <xsl:key name="children" match="item" use="@parent"/>
  <xsl:key name="topic" match="item" use="@topic"/>
  <xsl:template match="/"><xsl:apply-templates select="//site"/></xsl:template>
  <xsl:template match="site">
    <nav>
      <ul><xsl:apply-templates select="key('children', 'root')"/></ul>
      <xsl:for-each select="item[generate-id() = generate-id(key('topic', @topic)[1])]">
        <xsl:sort select="@topic"/>
        <p><xsl:value-of select="concat(@topic, ': ', count(key('topic', @topic)))"/></p>
      </xsl:for-each>
    </nav>
  </xsl:template>
  <xsl:template match="item">
    <li>
      <xsl:if test="position() = last()"><xsl:attribute name="class">last</xsl:attribute></xsl:if>
      <a href="/{@topic}/{@id}.html"><xsl:value-of select="substring-after(@title, ' ')"/></a>
      <xsl:variable name="children" select="key('children', @id)"/>
      <xsl:if test="$children">
        <ul>
          <xsl:apply-templates select="$children">
            <xsl:sort select="substring(@title, 1, 3)" data-type="number"/>
            <xsl:sort select="@title"/>
          </xsl:apply-templates>
        </ul>
      </xsl:if>
    </li>
  </xsl:template>
</xsl:stylesheet>`;

/** A flat list of items with 30 children each. Titles are in lower case, which both engines sort alike. */
function siteOf(size) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const word = (length) => Array.from({ length }, () => String.fromCharCode(97 + below(26))).join("");
  // Groups keep their size, since xsltproc copies a group at each key() and would look worse than it is.
  const topics = Array.from({ length: size / 10 }, () => word(6));
  const items = Array.from({ length: size }, (_, n) => {
    const parent = n === 0 ? "root" : `p${Math.floor((n - 1) / 30)}`;
    return `<item id="p${n}" parent="${parent}" topic="${topics[below(topics.length)]}" title="0${below(10)}0 ${word(9)}"/>`;
  });
  return `<site>${items.join("")}</site>`;
}

function template(kind, id, type, source) {
  const content = `<tcm:Content><tcm:PublisherScript><![CDATA[${source}]]></tcm:PublisherScript></tcm:Content>`;
  return `<tcm:${kind} ID="${id}" ${NAMESPACES}><tcm:Type>${type}</tcm:Type>${content}</tcm:${kind}>`;
}

/** The measurements for a site of some size. Each must give the result of the first one taken. */
export async function navigationOf(size) {
  const folder = join(work, `navigation-${size}`);
  const layout = '@@RenderComponentPresentation("tcm:1-2", "tcm:1-3-32")@@';
  const files = {
    "menu.xsl": STYLESHEET,
    "content/site.xml": `<tcm:Component ID="tcm:1-2" ${NAMESPACES}><tcm:Content>${siteOf(size)}</tcm:Content></tcm:Component>`,
    "content/menu.xml": template("ComponentTemplate", "tcm:1-3-32", "XSLT", STYLESHEET),
    "content/layout.xml": template("PageTemplate", "tcm:1-4-128", "DreamweaverTemplate", layout),
    "content/index.xml": `<tcm:Page ${NAMESPACES}><tcm:PageTemplate xlink:href="layout.xml"/></tcm:Page>`,
  };
  mkdirSync(join(folder, "content"), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  const input = fileURLToPath(new URL("xslt-transform.mjs", import.meta.url));
  await build({ input, platform: "node", output: { file: join(folder, "transform.mjs") } });

  let expected;
  const checked = (run, result = run.stdout) => {
    expected ??= result.trimEnd();
    if (result.trimEnd() !== expected) throw new Error("The results differ.");
    return run;
  };
  const paths = ["menu.xsl", "content/site.xml"];
  return {
    xsltproc: () => checked(measure("xsltproc", ["--nonet", ...paths], folder)),
    engine: () => checked(measure(process.execPath, ["transform.mjs", ...paths], folder)),
    publish() {
      const run = publishCold([join(folder, "content"), "--pipeline", "templates"], 1);
      return checked(run, readFileSync(join(store, "index.html"), "utf8"));
    },
  };
}
