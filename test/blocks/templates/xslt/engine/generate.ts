// Seeded documents, expressions and stylesheets. They keep clear of .NET's differences, which dotnet.test.ts holds:
// numbers are shown rounded, no text looks like an exponent, and sort keys are digits or lower-case letters.
//
// They also keep clear of these faults of libxslt 1.1.35, for which xpath.test.ts and templates.test.ts hold the
// standard's answers: key() of several values is not in document order; number('-') is 0; the pattern `*//a` takes the
// root for an element; text and comments that follow nested elements come out of order; `.//.` misses the context node;
// and the context node is lost after xsl:apply-imports has run a built-in rule.
//
// Seeds beyond the usual ones can meet two more: the following axis of an attribute misses its element's content, and a
// rule that a built-in rule applies does not become the current one for xsl:apply-imports.
import { escapeAttribute, stylesheet } from "./support.ts";

export const NAMESPACES = 'xmlns:p="urn:p" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl"';

const NAMES = ["a", "b", "c", "p:a"];
const TEXTS = ["1", "2", "3", "10", "2.5", " 7 ", "x", "y", "x y", "ab", "ü𝄞"];
const TREE_AXES = ["child", "descendant", "descendant-or-self", "parent", "ancestor", "ancestor-or-self", "self"];
const AXES = [...TREE_AXES, "following-sibling", "preceding-sibling", "following", "preceding"];

export class Generator {
  #state;
  #variables = 0;

  constructor(seed) {
    this.#state = seed * 7919 + 1;
  }

  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  /** One of the choices. One that is a function is called. */
  pick(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === "function" ? choice() : choice;
  }

  times(count, make) {
    return Array.from({ length: count }, (_, index) => make(index)).join("");
  }

  document() {
    let id = 0;
    const element = (depth) => {
      const name = this.pick(...NAMES);
      const optional = (attribute) => this.pick("", ` ${attribute}="${this.pick(...TEXTS)}"`);
      const inner = () => element(depth - 1);
      const other = () => this.pick(this.pick(...TEXTS), this.pick(" ", "<!--x-->", "<?t 2?>"));
      const content = [
        () => this.pick("", ...TEXTS),
        () => this.times(1 + this.below(4), () => this.pick(inner, inner, other)),
        () => this.times(this.below(3), other) + this.times(1 + this.below(3), inner),
      ][depth];
      return `<${name} i="${id++}"${optional("x")}${optional("p:y")}>${content()}</${name}>`;
    };
    return `<r i="${id++}" xmlns:p="urn:p">${this.times(3, () => element(2))}</r>`;
  }

  nodeTest() {
    return this.pick(
      ...NAMES,
      "*",
      "*",
      "p:*",
      "node()",
      this.pick("text()", "comment()", "processing-instruction('t')"),
    );
  }

  predicates(depth) {
    if (depth <= 0) return "";
    const fixed = () => this.pick("1", "2", "last()", "position() = 2", "position() < last()", "position() mod 2 = 1");
    const predicate = () =>
      `[${this.pick(
        fixed,
        () => this.boolean(depth - 1),
        () => this.elements(depth - 1),
      )}]`;
    return this.times(this.pick(0, 0, 1, 1, 2), predicate);
  }

  /** A node-set without attributes. */
  elements(depth) {
    const axis = () => this.pick("", "", `${this.pick(...AXES)}::`);
    const step = () => (this.below(8) ? axis() + this.nodeTest() + this.predicates(depth) : this.pick(".", ".."));
    const steps = () => step() + this.times(this.below(2), () => this.pick("/", "/", "//") + step());
    const path = () =>
      this.pick("", "", "//", "/r/", ".//", "current()/")
        .concat(steps())
        .replace(/\/\/\.(?!\.)/g, "//self::node()");
    if (depth <= 0) return path();
    return this.pick(
      path,
      path,
      path,
      () => `${this.elements(depth - 1)} | ${path()}`,
      () => `(${this.elements(depth - 1)})${this.predicates(depth)}`,
      () => `(${this.elements(depth - 1)})/${steps()}`,
      () => `key('k', ${this.string(depth - 1)})${this.predicates(depth)}`,
      () => `(key('k', //@x) | /r)${this.predicates(depth)}`,
    );
  }

  nodes(depth) {
    const attribute = () => this.pick("@x", "@*", "@p:y", "@i", "@p:*", "@*[2]");
    return this.pick(
      () => this.elements(depth),
      attribute,
      () => `(${this.elements(depth)})/${attribute()}`,
    );
  }

  number(depth) {
    if (depth <= 0) return this.pick("0", "1", "2", "-3", "1.5", ".5", "@i * 1", "count(*)");
    const number = () => this.number(depth - 1);
    return this.pick(
      number,
      () =>
        `(${number()} ${this.pick("+", "-", "*", "div", "mod")} ${this.pick(number, () => `(${this.any(depth - 1)})`)})`,
      () => `${number()} - ${number()} * -${number()}`,
      () => `${this.pick("count", "count", "sum")}(${this.nodes(depth - 1)})`,
      () => `${this.pick("floor", "ceiling", "round", "number")}(${this.any(depth - 1)})`,
      () => `string-length(${this.string(depth - 1)})`,
    );
  }

  string(depth) {
    if (depth <= 0) return this.pick(`'${this.pick(...TEXTS)}'`, "''", "string()", "name()", "string(@x)");
    const string = () => this.string(depth - 1);
    return this.pick(
      () =>
        `${this.pick("string", "name", "local-name", "namespace-uri", "normalize-space")}(${this.nodes(depth - 1)})`,
      () => `${this.pick("concat", "substring-before", "substring-after")}(${string()}, ${string()})`,
      () => `substring(${string()}, ${this.number(depth - 1)}${this.pick("", `, ${this.number(depth - 1)}`)})`,
      () => `translate(${string()}, ${string()}, ${string()})`,
    );
  }

  boolean(depth) {
    if (depth <= 0) return this.pick("true()", "false()", "boolean(@x)", "not(*)", "@i > 5");
    const any = () => this.any(depth - 1);
    const comparison = () => `(${any()}) ${this.pick("=", "=", "!=", "<", "<=", ">", ">=")} (${any()})`;
    return this.pick(
      comparison,
      comparison,
      () => `${any()} ${this.pick("and", "or")} ${any()}`,
      () => `${this.pick("not", "boolean")}(${any()})`,
      () => `${this.pick("contains", "starts-with")}(${this.string(depth - 1)}, ${this.string(depth - 1)})`,
    );
  }

  any(depth) {
    return this[this.pick("nodes", "nodes", "number", "string", "boolean")](depth);
  }

  /** An expression whose text is the same in both engines. */
  shown(depth) {
    return this.pick(
      () => this.string(depth),
      () => this.boolean(depth),
      () => `round((${this.number(depth)}) * 64) mod 99991`,
    );
  }

  pattern() {
    const predicate = () =>
      this.pick("", "", "", "[1]", "[last()]", "[@x]", "[not(*)]", "[@i mod 2 = 0]", "[@x][2]", "[. = 1]");
    const step = () => this.pick(...NAMES, "*", "p:*") + predicate();
    const last = () =>
      this.pick(step, step, step, "text()", "comment()", "node()", "@x", "@*", "processing-instruction()");
    const path = () =>
      this.pick("", "", "", "//", "/r/") +
      this.pick("", "", () => this.pick(`${step()}/`, `${this.pick(...NAMES)}${predicate()}//`)) +
      last();
    return this.pick(path, path, path, () => `${path()} | ${path()}`);
  }

  /** Instructions that end, since templates are applied only downwards. */
  body(depth, variables = []) {
    const attribute = (text) => `"${escapeAttribute(text)}"`;
    const inner = () => (depth > 0 ? this.body(depth - 1, variables) : this.pick("t", "u "));
    const sort = () =>
      this.pick(
        "",
        `<xsl:sort select="${this.pick("@x", ".", "count(*)")}" data-type="number" order="${this.pick("ascending", "descending")}"/>`,
        `<xsl:sort select="local-name()" order="descending"/><xsl:sort select="@i mod 3" data-type="number"/>`,
      );
    const downwards = () => this.pick("*", "node()", "@* | node()", "*/*", "*[1]", "text()");
    const variable = () => {
      const name = `v${this.#variables++}`;
      const value = this.pick(
        () => ` select=${attribute(this.nodes(1))}>`,
        () => `>${inner()}`,
      );
      return `<xsl:variable name="${name}"${value}</xsl:variable>${this.body(depth - 1, [...variables, name])}`;
    };
    const useVariable = () => {
      const name = this.pick("g", ...variables, ...variables);
      return this.pick(
        `<xsl:value-of select="$${name}"/>`,
        `<xsl:value-of select="count(exsl:node-set($${name})//*)"/>`,
        `<xsl:call-template name="show"><xsl:with-param name="what" select="$${name}"/></xsl:call-template>`,
      );
    };
    const instruction = () =>
      this.pick(
        () => `<xsl:value-of select=${attribute(this.shown(2))}/>`,
        () =>
          `<e n=${attribute(`{${this.shown(1)}}-{{`)}${this.pick("", ' xsl:use-attribute-sets="s"')}>${inner()}</e>`,
        () =>
          `<xsl:element name=${this.pick('"f"', '"p:f"', '"g{@i}" namespace="urn:q"', '"q:f" namespace="urn:q"')}>${inner()}</xsl:element>`,
        () =>
          `<h><xsl:attribute name="${this.pick("k", "p:k")}"><xsl:value-of select="."/></xsl:attribute>${inner()}</h>`,
        () => `<xsl:if test=${attribute(this.any(2))}>${inner()}</xsl:if>`,
        () =>
          `<xsl:choose><xsl:when test=${attribute(this.boolean(2))}>${inner()}</xsl:when><xsl:otherwise>${inner()}</xsl:otherwise></xsl:choose>`,
        () =>
          `<xsl:for-each select="${downwards()}">${sort()}<xsl:value-of select="concat(position(), '/', last())"/>${inner()}</xsl:for-each>`,
        () =>
          `<m><xsl:apply-templates select="${downwards()}"${this.pick("", ' mode="m"')}>${sort()}</xsl:apply-templates></m>`,
        () => `<w><xsl:copy>${inner()}</xsl:copy></w>`,
        () => `<w><xsl:copy-of select=${attribute(this.pick("@*", ".", () => this.elements(0)))}/></w>`,
        () =>
          `<xsl:for-each select="self::*"><xsl:number level="${this.pick("single", "multiple", "any")}"${this.pick("", ' count="*"', ' count="r | a | b"')} format="${this.pick("1", "A.i", "(01)", "a-1:I ")}"/></xsl:for-each>`,
        () => "<xsl:comment>c<xsl:value-of select='@i'/></xsl:comment>",
        useVariable,
        depth > 0 ? variable : useVariable,
      );
    return this.times(1 + this.below(3), instruction);
  }

  rules(count, extra = "") {
    return this.times(count, (index) => {
      const attributes = `match="${this.pattern()}"${this.pick("", "", ' mode="m"')}`;
      return `<xsl:template ${attributes}${this.pick("", "", ` priority="${this.pick(-1, 0, 0.5, 2)}"`)}><t n="${index}">${this.body(1)}${this.pick("", extra)}</t></xsl:template>`;
    });
  }

  /** A main stylesheet and the one that it imports. */
  stylesheets() {
    const shared = `<xsl:key name="k" match="*" use="@x"/>
      <xsl:variable name="g" select="//b"/>
      <xsl:attribute-set name="s"><xsl:attribute name="set"><xsl:value-of select="name()"/></xsl:attribute></xsl:attribute-set>
      <xsl:template name="show"><xsl:param name="what"/><xsl:param name="other" select="name()"/>
        <s o="{$other}"><xsl:value-of select="$what"/></s>
      </xsl:template>`;
    const root =
      '<xsl:template match="/"><out><xsl:apply-templates select="//*"/><xsl:apply-templates select="//@*"/></out></xsl:template>';
    const strip = this.pick("", '<xsl:strip-space elements="*"/><xsl:preserve-space elements="b p:*"/>');
    return {
      main: stylesheet(
        `<xsl:import href="base.xsl"/>${strip}${shared}${this.rules(4, "<xsl:apply-imports/>")}${root}`,
        NAMESPACES,
      ),
      base: stylesheet(this.rules(4), NAMESPACES),
    };
  }
}
