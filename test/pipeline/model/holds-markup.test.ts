import { expect, test } from "vitest";
import { parseXml } from "../../../pipeline/content/parse-xml.ts";
import { holdsMarkup } from "../../../pipeline/model/holds-markup.ts";

const judge = (inner) =>
  holdsMarkup(parseXml(`<field xmlns:xlink="http://www.w3.org/1999/xlink">${inner}</field>`, "field.xml", 20));

test.each([
  '<video controls="controls" src="a.mp4"/>',
  '<audio><source src="a.mp3"/></audio>',
  '<headline>Hi</headline><video src="a.mp4"/>',
  '<picture><source srcset="a.webp"/><img src="a.png"/></picture>',
  "<p>Call</p><address>1 Quay</address>",
  "<p>Try</p><my-widget/>",
  "<section><h2>One</h2><p>Two</p></section>",
  "<details><summary>Why?</summary><p>Because</p></details>",
  '<time datetime="2020-01-01">New Year</time>',
  '<section class="wide">Text</section>',
])("%s is rich text", (inner) => expect(judge(inner)).toBe(true));

test.each([
  "<video>Launch day</video><caption>The first</caption>",
  '<video xlink:href="a.mp4"/><caption>The first</caption>',
  "<content><p>Text</p></content>",
  "<title>Hi</title><summary><p>Text</p></summary>",
  "<section><title>Hi</title><body><p>Text</p></body></section>",
  "<details><summary>Short</summary><price>3</price></details>",
  "<label>Go</label><button>Now</button>",
  "<h1>Hi</h1><description>Text</description>",
  '<title lang="en">Hi</title><body>Text</body>',
  '<headline>Hi</headline><picture><img src="a.png"/></picture>',
])("%s are fields", (inner) => expect(judge(inner)).toBe(false));
