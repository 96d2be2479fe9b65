import { type Origin, parseUri, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { escapeHtml, escapeMatches } from "../../../../support/html-elements.ts";
import { attributeOf, rewriteTags, setAttributes, type Tag } from "../../markup.ts";
import { RichTextWriter, withoutXlink } from "../../rich-text-writer.ts";
import { publishFile } from "./binaries.ts";
import type { ModelBuild } from "./build.ts";

/** In markup that was written here, `<` and `>` stand only for the ends of tags, or inside a comment. */
const COMMENT_OR_BLANK = /(<!--.*?-->)|(?<=^|>)[ \t\r\n]+(?=<|$)/gs;

/** A rich text field's value. In 1.x it stays as it is stored until a Publish binaries block runs. */
export function richTextOf(field: XmlElement, from: Origin, build: ModelBuild): string {
  const writer: RichTextWriter = new RichTextWriter(build.context, from, {
    declaresXhtml: true,
    writeLink: (link, id) =>
      writer.writeElement(link, id ? { ...link.attributes, "xlink:href": id } : withoutXlink(link.attributes)),
    publishFile: (id) => publishFile(id, build).url,
  });
  writer.writeField(field);
  const markup = sealComments(writer.markup);
  return build.options.generation === 2 ? publishRichText(markup, build) : markup;
}

/** Drops text that is only white space, as DD4T's parser does, and gives each link to multimedia its file's URL. */
export function publishRichText(markup: string, build: ModelBuild): string {
  const compact = markup.replace(COMMENT_OR_BLANK, "$1");
  return compact.includes("xlink:href") ? rewriteTags(compact, (tag) => linkToFile(tag, build)) : compact;
}

function linkToFile(tag: Tag, build: ModelBuild): void {
  const id = attributeOf(tag, "xlink:href") ?? "";
  const isOld = build.options.generation === 1;
  if (parseUri(id)?.type !== "Component" || (isOld && tag.name !== "img" && tag.name !== "a")) return;
  const { url, eclId } = publishFile(id, build);
  if (url) setAttributes(tag, { [isOld || tag.name === "img" ? "src" : "href"]: escapeHtml(url) });
  else if (eclId && attributeOf(tag, "data-eclid") === undefined)
    setAttributes(tag, { "data-eclId": escapeHtml(eclId) });
}

/** Resolve Rich Text deletes the XHTML declaration wherever it stands, which could end a comment and free its markup. */
function sealComments(markup: string): string {
  return markup.replace(/<!--(.*?)-->/gs, (comment, text: string) =>
    text.includes(xml.XHTML_NAMESPACE) ? `<!--${escapeMatches(text, /[<>]/g)}-->` : comment,
  );
}
