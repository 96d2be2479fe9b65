import { compileStylesheet, parseDocument, XsltError } from "../../../../../blocks/templates/xslt/engine/index.ts";

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
export const EXTENSIONS =
  'xmlns:ms="urn:schemas-microsoft-com:xslt" xmlns:exsl="http://exslt.org/common" xmlns:own="urn:own" exclude-result-prefixes="ms exsl own"';
export const BARE = '<xsl:output omit-xml-declaration="yes"/>';

export const source = (text, id = "main") => ({ id, title: id, text });
export const documentOf = (text) => parseDocument(source(text, "input"));

export function stylesheet(declarations, attributes = EXTENSIONS, version = "1.0") {
  return `<xsl:stylesheet version="${version}" ${XSL} ${attributes}>${declarations}</xsl:stylesheet>`;
}

export const forRoot = (body) => `<xsl:template match="/">${body}</xsl:template>`;
export const escapeAttribute = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
export const textOf = (expression) => `<xsl:value-of select="${escapeAttribute(expression)}"/>`;

/** Compiles a whole stylesheet, whose includes are found in `files`. */
export function compile(text, files = {}) {
  return compileStylesheet(source(text), (href) =>
    Object.hasOwn(files, href) ? source(files[href], href) : undefined,
  );
}

/** Runs top-level elements, and gives the result without an XML declaration. */
export function transform(declarations, input = "<r/>", host = {}) {
  return compile(stylesheet(BARE + declarations)).transform(documentOf(input), host).text;
}

export const run = (body, input, host) => transform(forRoot(body), input, host);

export function evaluate(expression, input, host) {
  return transform(`<xsl:output method="text"/>${forRoot(textOf(expression))}`, input, host);
}

/** The error of ours that an action throws, as plain data. */
export function faultOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    return { kind: error.kind, message: error.message, id: error.location?.source.id, line: error.location?.line };
  }
  throw new Error("Nothing was thrown.");
}
