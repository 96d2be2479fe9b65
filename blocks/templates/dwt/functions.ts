import { type Presentation, parseUri } from "../../../pipeline/index.ts";
import { BlockpressError, mapResult, messageOf } from "../../../support/diagnostics.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { didYouMean } from "../../../support/suggest.ts";
import { NO_ITEM } from "../links.ts";
import { endMarker, marked, startMarker } from "../markers.ts";
import { renderOf } from "../render.ts";
import { getFieldMetadata, keyValueLines, renderComponentField } from "./field-functions.ts";
import { multimediaTitle } from "./items.ts";
import { lookUp } from "./paths.ts";
import { DwtFault } from "./syntax.ts";
import { asPlain, asText, type Scope, type Value } from "./values.ts";

/** The numbers of arguments that it accepts, and the function. */
type BuiltIn = [counts: number[], run: (scope: Scope, ...values: Value[]) => Value | Promise<Value>];

const BUILT_IN = new Map<string, BuiltIn>([
  ["RenderComponentPresentation", [[0, 2], renderComponentPresentation]],
  ["RenderComponentField", [[2, 3, 4, 5], renderComponentField]],
  ["CollectionLength", [[1], collectionLength]],
  ["StringLength", [[1], (_, value) => asText(value).length]],
  ["SetRenderContextVariable", [[2], setRenderContextVariable]],
  ["GetFieldMetadata", [[1, 2], getFieldMetadata]],
  ["GetBinaryInfo", [[0], getBinaryInfo]],
  ["GetComponentTitle", [[1], (scope, uri) => ({ text: scope.context.item(idOf(uri, scope))?.title ?? "" })]],
  ["GetComponentMimeType", [[1], getComponentMimeType]],
  ["FieldStartMarker", [[1], (_, path) => startMarker("Field", { name: asText(path) })]],
  ["FieldEndMarker", [[0], () => endMarker("Field")]],
  ["FieldValueStartMarker", [[1], (_, index) => startMarker("FieldValue", { index: asText(index) })]],
  ["FieldValueEndMarker", [[0], () => endMarker("FieldValue")]],
]);

/** Users' functions come first, so that they can replace a built-in one. */
export function callFunction(name: string, values: Value[], scope: Scope): Value | Promise<Value> {
  if (Object.hasOwn(scope.functions, name)) return callOwn(name, values, scope);
  const [counts, run] = BUILT_IN.get(name) ?? [];
  if (!counts || !run) {
    const hint = didYouMean(name, [...BUILT_IN.keys(), ...Object.keys(scope.functions)]);
    const remedy = `To port it, add functions: { ${name}: (call, ...values) => "" } to the config's templates, or to the options of dwt().`;
    throw new DwtFault("DWT_UNKNOWN_FUNCTION", `There is no function ${name}.${hint} ${remedy}`);
  }
  if (!counts.includes(values.length))
    throw new DwtFault("DWT_BAD_CALL", `${name} takes ${counts.join(" or ")} argument(s), not ${values.length}.`);
  return run(scope, ...values);
}

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name);
}

/** Gives a promise only if the function does, since XSLT has to interrupt its work for one. */
function callOwn(name: string, values: Value[], { functions, pkg, context }: Scope): Value | Promise<Value> {
  const checked = (result: unknown): Value => {
    if (typeof result === "string" || typeof result === "number" || typeof result === "boolean") return result;
    if (result === undefined || result === null) return undefined;
    throw new Error("it must return a string, a number, a boolean or nothing");
  };
  const fail = (error: unknown): never => {
    if (error instanceof BlockpressError) throw error;
    throw new DwtFault("DWT_BAD_CALL", `The function ${name} failed: ${messageOf(error)}`);
  };
  return mapResult(() => functions[name]?.({ pkg, context, escapeHtml }, ...values.map(asPlain)), checked, fail);
}

/** The id that a TCM URI or WebDAV URL has in this publication. Empty if the content lacks the item. */
function idOf(reference: Value, { context }: Scope): string {
  const text = asText(reference).trim();
  return (parseUri(text) ? context.item(text)?.id : context.tryResolve(text, context.outline)) ?? "";
}

async function renderComponentPresentation(scope: Scope, ...references: Value[]): Promise<string> {
  const [componentId, templateId] = (["Component", "ComponentTemplate"] as const).map((type, position) => {
    if (references.length === 0) return undefined;
    const id = idOf(references[position], scope);
    if (parseUri(id)?.type === type) return id;
    const message = `RenderComponentPresentation finds no ${type} "${asText(references[position])}" in the content.`;
    throw new DwtFault("DWT_BAD_CALL", message);
  });
  const presentation: Presentation | undefined = componentId ? { componentId, templateId } : scope.presentation;
  if (!presentation) {
    const message = "Outside a loop over presentations, RenderComponentPresentation needs a component and a template.";
    throw new DwtFault("DWT_BAD_CALL", message);
  }
  const attributes = {
    type: "Embedded",
    componentURI: presentation.componentId,
    templateURI: presentation.templateId ?? NO_ITEM,
  };
  return marked("ComponentPresentation", attributes, await renderOf(scope.pkg).renderPresentation(presentation));
}

function collectionLength(scope: Scope, argument: Value): number {
  const value = typeof argument === "object" && argument.iterations ? argument : lookUp(asText(argument), scope);
  if (value === undefined) return 0;
  return (typeof value === "object" ? value.iterations?.().length : undefined) ?? 1;
}

function setRenderContextVariable({ pkg }: Scope, name: Value, value: Value): undefined {
  renderOf(pkg).variables.set(asText(name), asPlain(value));
}

function getBinaryInfo({ pkg, context }: Scope): Value {
  const component = pkg.get("Component", "component")?.value;
  const binary = component && context.binary(component.id);
  if (!binary) return undefined;
  return keyValueLines({
    IsExternal: binary.state === "external" ? "True" : "False",
    Filename: binary.fileName,
    FileSize: binary.fileSize,
    MimeType: binary.mimeType,
    Title: multimediaTitle(component, context),
  });
}

function getComponentMimeType(scope: Scope, uri: Value): Value {
  const { pkg, context } = scope;
  const component = context.item(idOf(uri, scope));
  const title = (component && multimediaTitle(component, context)) ?? "Component";
  // Tridion's own designs read `MimeType` next.
  const earlier = pkg.get("MimeType", "data");
  if (earlier) pkg.remove(earlier);
  pkg.push("MimeType", "data", title);
  return { text: title };
}
