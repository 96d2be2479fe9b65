import { getOrCreate } from "../../../../../support/collections.ts";
import type { Global, Program } from "../compile/program.ts";
import { fail, type Location } from "../errors.ts";
import type { ExtensionFunction, Host, HostValue } from "../host.ts";
import { TreeBuilder } from "../tree/builder.ts";
import { expandedName, type Name, qualifiedName } from "../tree/names.ts";
import type { TreeNode } from "../tree/node.ts";
import { currentContext } from "../xpath/context.ts";
import { DocumentOrder } from "../xpath/order.ts";
import { asStrings, isNodeSet, type NodeSet, type Value } from "../xpath/values.ts";
import { applyTemplates, newFrame } from "./frame.ts";
import { KeyIndexes } from "./keys.ts";
import { advance, type Pending, Waiting } from "./pending.ts";

/** A recursion that copies what it has built would fill the memory long before it is too deep. */
const MAX_NODES = 5_000_000;
const EVALUATING = Symbol("evaluating");

/** The state of one run of a stylesheet. */
export class Transformation {
  readonly host: Host;
  readonly order = new DocumentOrder();
  readonly keys: KeyIndexes = new KeyIndexes(newFrame(this));
  readonly #program: Program;
  readonly #input: TreeNode;
  readonly #globals = new Map<Global, Value | typeof EVALUATING>();
  readonly #documents = new Map<string, NodeSet>();
  /** The results that host functions promised and have given, by function and arguments. */
  readonly #awaited = new Map<string, HostValue>();
  #nodeCount = 0;

  constructor(program: Program, input: TreeNode, host: Host) {
    this.host = host;
    this.#program = program;
    this.#input = this.stripped(input);
    this.order.rankOf(this.#input);
  }

  /** Gives the root of the result. */
  run(): TreeNode | Promise<TreeNode> {
    const out = this.newTree();
    const finish = (pending: Pending): TreeNode | Promise<TreeNode> => {
      const stopped = advance(pending);
      return stopped ? stopped.waiting.over.then(() => finish(stopped.rest)) : out.root;
    };
    return finish(applyTemplates(this.#program.mode(""), [this.#input], newFrame(this), out));
  }

  newTree(): TreeBuilder {
    return new TreeBuilder(this.#countNode);
  }

  /** A top-level variable or parameter. It is evaluated when it is first used, so their order does not matter. */
  global(global: Global): Value {
    const known = this.#globals.get(global);
    if (known === EVALUATING) fail("failed", `The variable "${qualifiedName(global.name)}" is defined by itself.`);
    if (known !== undefined) return known;
    this.#globals.set(global, EVALUATING);
    try {
      const given = global.isParameter ? this.host.parameter?.(global.name) : undefined;
      const value =
        given === undefined ? global.evaluate(currentContext(newFrame(this), this.#input)) : this.#adopt(given);
      this.#globals.set(global, value);
      return value;
    } catch (error) {
      // If it had to wait, it is evaluated again.
      this.#globals.delete(global);
      throw error;
    }
  }

  document(href: string, location: Location): NodeSet {
    return getOrCreate(this.#documents, href, () => {
      const roots =
        this.host.document?.(href, location) ?? fail("bad-reference", `The document "${href}" was not found.`);
      return this.#adoptNodes(roots);
    });
  }

  /** Calls a function of the host. One that gives a promise is called once for the same arguments. */
  call(name: Name, hostFunction: ExtensionFunction, values: HostValue[], location: Location): Value {
    const key = JSON.stringify([expandedName(name), ...values.map(asStrings)]);
    const result = this.#awaited.get(key) ?? hostFunction(values, location);
    if (result instanceof Promise) throw new Waiting(result.then((value) => this.#awaited.set(key, value)));
    return this.#adopt(result);
  }

  /** A document as the stylesheet sees it, after `xsl:strip-space`. */
  stripped(root: TreeNode): TreeNode {
    return this.#program.whitespace.strip(root);
  }

  #adopt(value: HostValue): Value {
    return isNodeSet(value) ? this.#adoptNodes(value) : value;
  }

  #adoptNodes(nodes: NodeSet): NodeSet {
    return this.order.sort(nodes.map((node) => (node.kind === "root" ? this.stripped(node) : node)));
  }

  readonly #countNode = (): void => {
    if (++this.#nodeCount <= MAX_NODES) return;
    fail("failed", "The stylesheet has made more than 5,000,000 nodes. Look for a recursion that never ends.");
  };
}
