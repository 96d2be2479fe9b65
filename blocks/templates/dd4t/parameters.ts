import type { ValuesOf } from "../../../pipeline/index.ts";
import { TEXT } from "../output.ts";

/** Any block that may have to build the model takes all of these. The switches are text, since only `yes` is on. */
export const MODEL_PARAMETERS = {
  LinkLevels: { type: "number", default: 1 },
  expandLinkDepth: TEXT,
  FollowLinksPerField: TEXT,
  ResolveWidthAndHeight: TEXT,
  PublishEmptyFields: TEXT,
  OmitValueLists: TEXT,
  OmitCategories: TEXT,
  OmitFolders: TEXT,
  OmitContextPublications: TEXT,
  OmitOwningPublications: TEXT,
  MergeAction: TEXT,
  sg_PublishBinariesTargetStructureGroup: TEXT,
  PublishBinariesTargetStructureGroup: TEXT,
  stripTcmUrisFromBinaryUrls: TEXT,
  SerializationFormat: TEXT,
  CompressionEnabled: TEXT,
  ECLEnabled: TEXT,
  BinaryPathProvider: TEXT,
} as const;

export const RESOURCES_PARAMETERS = { EmbeddedFieldName: TEXT, KeyFieldName: TEXT, ValueFieldName: TEXT } as const;
export const MINIMIZE_PARAMETERS = { MinimizeSettings: TEXT } as const;
export const RICH_TEXT_PARAMETERS = { multimediaLinkAttributes: TEXT } as const;

export type ModelParameters = ValuesOf<typeof MODEL_PARAMETERS>;
