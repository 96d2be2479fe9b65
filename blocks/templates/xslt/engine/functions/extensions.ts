import { getOrCreate } from "../../../../../support/collections.ts";
import { collatorFor } from "../format/collation.ts";
import { formatDate, formatTime, parseDate } from "../format/dates.ts";
import { TreeBuilder } from "../tree/builder.ts";
import { copyTree } from "../tree/copy.ts";
import { EXSL_NAMESPACE, MSXSL_NAMESPACE } from "../tree/names.ts";
import { nextInTree, type TreeNode } from "../tree/node.ts";
import { define, type XPathFunction } from "../xpath/context.ts";
import { asNumber, asString, Fragment, isNodeSet, type NodeSet, typeOf, type Value } from "../xpath/values.ts";

const SCIENTIFIC = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const nodeSet = define(1, 1, (_, value) => nodeSetOf(value));

/** The extension functions that .NET has built in, by namespace. */
export const EXTENSION_FUNCTIONS = new Map<string, Record<string, XPathFunction>>([
  [EXSL_NAMESPACE, { "node-set": nodeSet, "object-type": define(1, 1, (_, value) => typeOf(value)) }],
  [
    MSXSL_NAMESPACE,
    {
      "node-set": nodeSet,
      "format-date": ofStrings(1, 3, formatDate),
      "format-time": ofStrings(1, 3, formatTime),
      utc: ofStrings(1, 1, (text) => parseDate(text)?.toISOString().slice(0, -1) ?? ""),
      "string-compare": ofStrings(2, 4, (a, b, language = "", options = "") => {
        const { compare } = collatorFor(language, options.includes("u") ? "upper" : "lower");
        return Math.sign(options.includes("i") ? compare(a.toLowerCase(), b.toLowerCase()) : compare(a, b));
      }),
      number: define(1, 1, (_, value) =>
        SCIENTIFIC.test(asString(value)) ? Number(asString(value)) : asNumber(value),
      ),
    },
  ],
]);

function ofStrings(min: number, max: number, call: (...texts: string[]) => Value): XPathFunction {
  return define(min, max, (_, ...values) => call(...values.map(asString)));
}

const escapedTrees = new WeakMap<TreeNode, TreeNode>();

/** `node-set()`: a fragment's root, or a text node for a simple value. */
export function nodeSetOf(value: Value): NodeSet {
  if (isNodeSet(value)) return value;
  if (value instanceof Fragment) return [getOrCreate(escapedTrees, value.root, () => withEscaping(value.root))];
  const out = new TreeBuilder();
  // A builder leaves empty text out, but .NET gives a node for that too.
  out.text(" ");
  const text = out.root.firstChild as TreeNode;
  text.value = asString(value);
  return [text];
}

/** As in .NET, `disable-output-escaping` does not survive `node-set()`. */
function withEscaping(root: TreeNode): TreeNode {
  for (let node: TreeNode | undefined = root; node; node = nextInTree(node)) {
    if (node.isUnescaped) return copyTree(root, (text, out) => out.text(text.value));
  }
  return root;
}
