// What a page's extension and name say about it. This module runs in browsers too.

const CODE =
  /^(appcache|css|csv|htaccess|ics|ini|js|json|jsonld|jsonp|less|manifest|map|md|mjs|properties|sass|scss|text|toml|tsv|txt|vcf|vtt|webmanifest|ya?ml)$/i;
const XML = /^(atom|config|kml|rdf|resx|rss|sitemap|svg|wsdl|xml|xsd|xslt?)$/i;

/** Whether files of an extension are code or plain text, in which nothing is markup. */
export function isCode(extension: string): boolean {
  return CODE.test(extension);
}

/** Whether an extension stands for a web page. An unknown one does, since servers have many of their own. */
export function isWebPage(extension: string): boolean {
  return extension === "html" || !(isCode(extension) || XML.test(extension));
}
