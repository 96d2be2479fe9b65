// The mapper knows these, and fills their ignored properties. Extend one to add properties of your own.

import type { ImageInfo } from "../../support/image-info.ts";
import { defineModel, SCHEMA_ORG } from "./model.ts";
import { property } from "./property.ts";

// Otherwise the Core models' declarations take this type from the package's root, which needs Node's types.
export type { ImageInfo };

/** A link field of any kind, or DXA's embedded link. */
export const Link = defineModel({
  name: "Link",
  entities: [{ name: "EmbeddedLink" }],
  properties: {
    /** The item number of the target, if the field links straight to it. */
    id: property.ignored<number>(),
    url: property.text("internalLink", "externalLink"),
    linkText: property.text(),
    alternateText: property.text(),
  },
});

/** For a view or a link that may have any schema. It stands for the registered model of the component's schema. */
export const AnyComponent = defineModel({ name: "AnyComponent" });

/** A multimedia component. */
export const Media = defineModel({
  name: "Media",
  entities: [{ name: "MediaObject", vocabulary: SCHEMA_ORG, prefix: "s", public: true }],
  properties: {
    /** The file's URL; absent if the content has no file. */
    url: property.ignored<string>(),
    fileName: property.ignored<string>(),
    fileSize: property.ignored<number>(),
    mimeType: property.ignored<string>(),
    /** For an image: its size and its smaller copies. */
    image: property.ignored<ImageInfo>(),
  },
});

/** A keyword. The properties of a model that extends it are mapped from the keyword's metadata. */
export const Keyword = defineModel({
  name: "Keyword",
  properties: {
    id: property.ignored<string>(),
    title: property.ignored<string>(),
    description: property.ignored<string>(),
    key: property.ignored<string>(),
    taxonomyId: property.ignored<string>(),
  },
});

/** A keyword as something to show. */
export const Tag = defineModel({
  name: "Tag",
  properties: {
    displayText: property.ignored<string>(),
    key: property.ignored<string>(),
    tagCategory: property.ignored<string>(),
  },
});
