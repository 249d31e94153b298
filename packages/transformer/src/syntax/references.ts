// Where a name is used in a file. An index for each file answers without a walk, and without the checker.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { memoize } from "./memoize.js";
import { walk } from "./nodes.js";

type NameIndex = ReadonlyMap<string, readonly ts.Identifier[]>;

function mayReferToValue({ ts }: Host, name: ts.Identifier): boolean {
  const parent: ts.Node & { readonly name?: ts.Node } = name.parent;
  return parent.name !== name || ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
}

/** The identifiers in a file's code, by name and in order of position. */
const indexOf = memoize<ts.SourceFile, NameIndex | undefined>(undefined, (host, file) => {
  const { ts } = host;
  const index = new Map<string, ts.Identifier[]>();
  walk(file, (node) => {
    if (ts.isIdentifier(node) && mayReferToValue(host, node)) {
      const uses = index.get(node.text) ?? [];
      uses.push(node);
      index.set(node.text, uses);
    }
    return !ts.isInterfaceDeclaration(node) && (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node));
  });
  return index;
});

/** The uses of a name inside a node, whatever they refer to. Undefined where the question is nested too deeply. */
export function usesOfName(host: Host, name: string, scope: ts.Node): readonly ts.Identifier[] | undefined {
  const index = indexOf(host, scope.getSourceFile());
  if (!index) return undefined;
  const uses = index.get(name) ?? [];
  const firstFrom = (position: number): number => {
    let [low, high] = [0, uses.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (uses[middle]!.pos < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return uses.slice(firstFrom(scope.pos), firstFrom(scope.end));
}

/** Whether a name may be used inside a node. */
export function usesName(host: Host, name: string, scope: ts.Node): boolean {
  return usesOfName(host, name, scope)?.length !== 0;
}

/** What a name refers to as a variable, also in `{ x }` and `export { x }`, where the checker gives the new member. */
export function symbolReferredTo({ ts, checker }: Host, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name)
    return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isExportSpecifier(parent)) return checker.getExportSpecifierLocalTargetSymbol(parent);
  return ts.isPropertyAccessExpression(parent) && parent.name === name ? undefined : checker.getSymbolAtLocation(name);
}
