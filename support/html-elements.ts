// What an HTML parser makes of an element, by its name in lower case.

import { htmlVoidElements } from "html-void-elements";

export const VOID: ReadonlySet<string> = new Set(htmlVoidElements);

/** Text in these is written unescaped, since browsers read no markup and no character references in them. */
export const RAW_TEXT: ReadonlySet<string> = new Set("iframe noembed noframes plaintext script style xmp".split(" "));

/** Browsers read all up to the end tag of these as text. */
export const TEXT_ONLY: ReadonlySet<string> = new Set([...RAW_TEXT, "textarea", "title"]);

/** Markup in these is not read as it is elsewhere, so no entity is embedded in them: its view could not know. */
export const OWN_SYNTAX: ReadonlySet<string> = new Set([...TEXT_ONLY, "math", "noscript", "select", "svg"]);
