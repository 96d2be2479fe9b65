// The groups of default blocks that others name in `runsAfter` and `runsBefore`.

/** They put the page's presentations in the Package. */
export const EXTRACTORS = ["Extract Components from Page", "Extract Components from Regions"];

/** They add entities or fields to the model, with rich text and links that are not yet resolved. */
export const LOADERS = ["Fill Lists", "Inherit Metadata"];

/** Once they have run, the model's rich text and links are final. */
export const RESOLVERS = [...LOADERS, "Resolve Rich Text", "Resolve Links", "Resolve Labels"];

/** They write the whole model. */
export const WRITERS = ["Write Page JSON", "Write HTML"];
