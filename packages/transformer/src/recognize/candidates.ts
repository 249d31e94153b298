// Two quick filters that need no types, so that the checker is never asked about most code.
//
// `mayHaveChains` looks at a file's text, so that a host can skip the file without building a program. `findCandidates`
// looks at its tree, for the names of operations. Both let through much that is no chain, and the later passes decide.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { kfuseNames, operations, stringNames } from "../operations/index.js";
import { accessedName, isAccess } from "../syntax/nodes.js";
import { formSpelledBy } from "./forms.js";

/** Every name that a call must have to be kfuse's or to be fused. */
export const operationNames: ReadonlySet<string> = new Set(
  [...kfuseNames, ...stringNames, ...operations.builtin.keys()].filter(
    (name) => name !== "length" && /^\w+$/.test(name),
  ),
);

const anyName = `(?:${[...operationNames].join("|")})`;
const mentions = [
  "kfuse",
  // The forms that can be worth a loop with no method beside them.
  "new (?:Set|Map)\\b|Array\\.from|Object\\.(?:entries|fromEntries)|\\[\\s*\\.\\.\\.",
  `[.'"\`]\\s*${anyName}\\b`,
  `\\b${anyName}\\s*[(<]`,
  `[{,]\\s*${anyName}\\s*[,:}]`,
  // A comment can stand between the name and any of those marks.
  `(?:\\*/|//.*[\\r\\n\\u2028\\u2029])\\s*${anyName}\\b`,
  `\\b${anyName}\\s*/[/*]`,
];
/** What can earn a warning with no operation beside it: a literal as a key, an iterator that is kept, and a tag. */
const pitfalls = [
  "\\.(?:has|get|set|delete)\\(\\s*(?:[[{]|new\\b)",
  "\\.(?:keys|values|entries)\\(\\)(?![.,)\\]])",
  "\\.matchAll\\(",
  "@pure",
];
const mention = new RegExp([...mentions, ...pitfalls].join("|"));
/** A Set or a Map whose keys, by its annotation, may be objects. */
const keyedByObjects = /(?:Set|Map)<(?!string\b|number\b)/;
const keyedAccess = /\.(?:has|get|set|delete)\(/;

/** Whether the transformer could change or report on a file with this text. It needs no program. */
export function mayHaveChains(text: string): boolean {
  return mention.test(text) || (keyedByObjects.test(text) && keyedAccess.test(text));
}

export interface Candidates {
  /** The nodes that mention an operation or start a loop over one, and everything around them. */
  readonly candidates: ReadonlySet<ts.Node>;
  /** All the file's calls, in no order. */
  readonly invocations: readonly (ts.CallExpression | ts.NewExpression)[];
}

export function findCandidates(ts: Compiler, file: ts.SourceFile): Candidates {
  const found = new Set<ts.Node>();
  const invocations: (ts.CallExpression | ts.NewExpression)[] = [];
  /**
   * The local names of operations, as in `import { sumOf as total }`. Imports are visited before the code below them.
   */
  const renamed = new Set<string>();
  const isCandidate = (node: ts.Node): boolean => {
    if (formSpelledBy(ts, node)) return true;
    if (isAccess(ts, node)) return operationNames.has(accessedName(ts, node) ?? "");
    if (ts.isCallExpression(node))
      return (
        ts.isIdentifier(node.expression) &&
        (operationNames.has(node.expression.text) || renamed.has(node.expression.text))
      );
    if (ts.isImportSpecifier(node) && node.propertyName && operationNames.has(node.propertyName.text))
      renamed.add(node.name.text);
    return false;
  };
  const pending: ts.Node[] = [...file.statements].reverse();
  const enqueue = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isCallOrNewExpression(node)) invocations.push(node);
    if (isCandidate(node))
      for (let outer: ts.Node | undefined = node; outer && !found.has(outer); outer = outer.parent) found.add(outer);
    if (node.kind > ts.SyntaxKind.LastToken && !ts.isTypeNode(node)) ts.forEachChild(node, enqueue);
    else if (ts.isExpressionWithTypeArguments(node)) enqueue(node.expression);
  }
  return { candidates: found, invocations };
}
