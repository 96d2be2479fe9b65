// Sites keep stylesheets, scripts and other plain files as text fields on pages of that extension.

import type { Package } from "../../pipeline/index.ts";

/** The Packages whose `Output` is code and not markup, so that editors' text in it is not HTML-encoded. */
export const codePackages = new WeakSet<Package>();
