import { component, page } from "../../support/items.ts";

export const article = (name, text, more = {}) => ({
  [`${name}.xml`]: page({ title: name, fileName: name, components: [`text/${name}.xml`], ...more }),
  [`text/${name}.xml`]: component(`<body>${text}</body>`),
});

export const CONTENT = {
  ...article("index", "Welcome aboard"),
  ...article("boats", "We were sailing &lt;img src=x onerror=alert(1)&gt; &amp;amp; rowing"),
  ...article("404", "Lost at sea"),
  ...article("secret", "Buried treasure", { metadata: "<robots>noindex</robots>" }),
};
