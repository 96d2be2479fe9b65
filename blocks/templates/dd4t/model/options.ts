import type { PageContext } from "../../../../pipeline/index.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import type { Generation } from "../generation.ts";
import type { ModelParameters } from "../parameters.ts";

/** Whose block it is. DXA's are DD4T 2.x's with some settings fixed. */
export type Flavor = Generation | "dxa";

/** How a model is written. */
export interface Form {
  generation: Generation;
  format: "JSON" | "XML";
  isCompressed: boolean;
}

export interface ModelOptions extends Form {
  isDxa: boolean;
  /** The level at which the rendered component and the page's metadata are built. */
  level: number;
  followsLinksPerField: boolean;
  readsImageSizes: boolean;
  keepsEmptyFields: boolean;
  omits: Record<"valueLists" | "categories" | "folders" | "publications" | "owners", boolean>;
  hasEcl: boolean;
  /** The structure group for binaries as the parameter has it, or empty. */
  binaryGroup: string;
  hasBareFileNames: boolean;
  mergeAction: string;
}

export function optionsOf(parameters: ModelParameters, flavor: Flavor, context: PageContext): ModelOptions {
  const isDxa = flavor === "dxa";
  const generation = isDxa ? 2 : flavor;
  const isYes = (text: string): boolean => text.trim().toLowerCase() === "yes";
  // 1.x does not know the switches that are read through these two.
  const isOn = (text: string): boolean => generation === 2 && isYes(text);
  const isOnOrDxa = (text: string): boolean => isDxa || isOn(text);
  if (generation === 2 && parameters.BinaryPathProvider) {
    const message = `BinaryPathProvider names the .NET class ${parameters.BinaryPathProvider.trim()}, which cannot run here, so binaries get their usual paths.`;
    context.warnOnce("IGNORED_PARAMETER", message);
  }
  return {
    generation,
    format: generation === 1 ? "XML" : formatOf(parameters.SerializationFormat),
    isCompressed: isOn(parameters.CompressionEnabled),
    isDxa,
    level:
      isDxa && parameters.expandLinkDepth
        ? levelOf("expandLinkDepth", parameters.expandLinkDepth)
        : levelOf("LinkLevels", parameters.LinkLevels),
    followsLinksPerField: isOn(parameters.FollowLinksPerField),
    readsImageSizes: isYes(parameters.ResolveWidthAndHeight),
    keepsEmptyFields: isYes(parameters.PublishEmptyFields),
    omits: {
      valueLists: isOnOrDxa(parameters.OmitValueLists),
      categories: isOnOrDxa(parameters.OmitCategories),
      folders: isOnOrDxa(parameters.OmitFolders),
      publications: isOnOrDxa(parameters.OmitContextPublications),
      owners: isOnOrDxa(parameters.OmitOwningPublications),
    },
    hasEcl: isOnOrDxa(parameters.ECLEnabled),
    binaryGroup: (parameters.sg_PublishBinariesTargetStructureGroup || parameters.PublishBinariesTargetStructureGroup)
      .trim()
      .replace(/^tcm:0-0-0$/, ""),
    hasBareFileNames: generation === 2 && /^(yes|true)$/i.test(parameters.stripTcmUrisFromBinaryUrls.trim()),
    // 2.x reads the parameter as the wrong type, and so always merges.
    mergeAction: generation === 1 ? parameters.MergeAction.trim() || "Skip" : "Merge",
  };
}

function formatOf(text: string): Form["format"] {
  const format = text.trim().toUpperCase() || "JSON";
  if (format === "JSON" || format === "XML") return format;
  const message = `SerializationFormat must be JSON or XML, not "${text}". Correct the template's parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}

function levelOf(name: string, value: string | number): number {
  if (Number.isInteger(Number(value))) return Number(value);
  const message = `${name} must be a whole number, not "${value}". Correct the template's parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}
