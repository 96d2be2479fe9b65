import { getOrCreate } from "../../../../../support/collections.ts";
import { fail, type Location, type Source } from "../errors.ts";
import type { LoadStylesheet } from "../host.ts";
import type { Precedence } from "../run/rules.ts";
import { XSLT_NAMESPACE } from "../tree/names.ts";
import { attributeValue, childrenOf, type TreeNode } from "../tree/node.ts";
import { parseDocument } from "../tree/parse.ts";
import { isXslt } from "./grammar.ts";
import type { Program } from "./program.ts";
import { Scope } from "./scope.ts";

/** An `xsl:include` or `xsl:import`: what the host was asked, and what it gave. */
export interface Include {
  readonly href: string;
  readonly location: Location;
  readonly source: Source;
}

/** A top-level element, or the root element of a simplified stylesheet. */
export interface Declaration {
  readonly scope: Scope;
  readonly precedence: Precedence;
}

export interface Modules {
  /** The root node of the main stylesheet. */
  readonly root: TreeNode;
  /** From the lowest import precedence to the highest, and in document order within one. */
  readonly declarations: Declaration[];
  readonly includes: Include[];
}

/** Reads a stylesheet with all that it includes and imports. */
export function loadModules(program: Program, main: Source, load: LoadStylesheet): Modules {
  const trees = new Map<string, TreeNode>();
  const declarations: Declaration[] = [];
  const includes: Include[] = [];
  let nextPrecedence = 0;
  const treeOf = (source: Source): TreeNode => getOrCreate(trees, source.id, () => parseDocument(source));

  function addImported(source: Source, importers: readonly Source[]): void {
    const lowestImported = nextPrecedence;
    const scopes = topLevelOf(source, importers);
    const precedence = { value: nextPrecedence++, lowestImported };
    for (const scope of scopes) declarations.push({ scope, precedence });
  }

  function topLevelOf(source: Source, importers: readonly Source[]): Scope[] {
    const chain = [...importers, source];
    return ownTopLevel(program, source, treeOf(source)).flatMap((scope) => {
      if (!isXslt(scope.element, "include", "import")) return [scope];
      const included = scope.compiling(() => loadIncluded(scope, chain));
      if (isXslt(scope.element, "include")) return topLevelOf(included, chain);
      addImported(included, chain);
      return [];
    });
  }

  function loadIncluded(scope: Scope, chain: readonly Source[]): Source {
    const { location } = scope;
    const href = scope.required("href").trim();
    const source = load(href, location) ?? fail("bad-reference", `The stylesheet "${href}" was not found.`);
    const start = chain.findIndex(({ id }) => id === source.id);
    if (start >= 0) {
      const ring = [...chain.slice(start), source].map(({ title }) => `"${title}"`).join(", which includes ");
      fail("cycle", `A stylesheet includes itself: ${ring}.`);
    }
    includes.push({ href, location, source });
    return source;
  }

  addImported(main, []);
  return { root: treeOf(main), declarations, includes };
}

function ownTopLevel(program: Program, source: Source, root: TreeNode): Scope[] {
  const element = childrenOf(root).find((node) => node.kind === "element") as TreeNode;
  const stylesheet = new Scope(program, source, element);
  if (!isXslt(element, "stylesheet", "transform")) {
    if (!isXslt(element) && attributeValue(element, "version", XSLT_NAMESPACE) !== undefined) return [stylesheet];
    stylesheet.fail(
      `The root ${stylesheet.tag} is no stylesheet. Use <xsl:stylesheet>, in the namespace ${XSLT_NAMESPACE}.`,
    );
  }
  stylesheet.required("version");
  const scopes = stylesheet.children();
  const isImport = (scope: Scope): boolean => isXslt(scope.element, "import");
  const late = scopes.find((scope, index) => index > 0 && isImport(scope) && !isImport(scopes[index - 1] as Scope));
  late?.fail(`${late.tag} must come before all other elements of the stylesheet.`);
  return scopes;
}
