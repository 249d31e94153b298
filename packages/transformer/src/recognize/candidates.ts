// A first look that needs no types, so that most code is never asked about.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { kfuseNames, operations } from "../operations/index.js";
import { accessedName, isAccess } from "../source/syntax.js";
import { formSpelledBy } from "./forms.js";

/** Every name that a call must have to be kfuse's or to be fused. */
export const operationNames: ReadonlySet<string> = new Set(
  [...kfuseNames, ...operations.builtin.keys()].filter((name) => name !== "length" && /^\w+$/.test(name)),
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
const mention = new RegExp(mentions.join("|"));

/** Whether the transformer could change or report on a file with this text. It needs no program. */
export function mayHaveChains(text: string): boolean {
  return mention.test(text);
}

/** The nodes that mention an operation or start a loop over one, and everything around them. */
export function findCandidates(ts: Compiler, file: ts.SourceFile): Set<ts.Node> {
  const found = new Set<ts.Node>();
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
  const postpone = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isCandidate(node))
      for (let outer: ts.Node | undefined = node; outer && !found.has(outer); outer = outer.parent) found.add(outer);
    if (node.kind > ts.SyntaxKind.LastToken && !ts.isTypeNode(node)) ts.forEachChild(node, postpone);
    else if (ts.isExpressionWithTypeArguments(node)) postpone(node.expression);
  }
  return found;
}
