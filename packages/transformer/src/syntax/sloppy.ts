// The names that the checker can resolve wrongly in JavaScript that is not strict.
//
//   if (ready) { function clear() {} }
//   clear();                               calls that function, which the checker sees only inside its block
//   with (scope) save(all);                uses `all`, but the checker resolves no name here
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isEsModule, isJavaScript } from "./javascript.js";
import { memoize } from "./memoize.js";
import { walk } from "./nodes.js";

const sloppyNamesIn = memoize<ts.SourceFile, ReadonlySet<string> | undefined>(undefined, ({ ts }, file) => {
  const names = new Set<string>();
  const isBody = (node: ts.Node): boolean =>
    ts.isSourceFile(node) || (ts.isBlock(node) && ts.isFunctionLike(node.parent));
  walk(file, (node) => {
    if (ts.isFunctionDeclaration(node) && node.name && !isBody(node.parent)) names.add(node.name.text);
    if (ts.isWithStatement(node))
      walk(node.statement, (inner) => void (ts.isIdentifier(inner) && names.add(inner.text)));
  });
  return names;
});

/** Whether nothing can be concluded from what the checker says of this name, anywhere in its file. */
export function isSloppyName(host: Host, name: ts.Identifier): boolean {
  const file = name.getSourceFile();
  return isJavaScript(file) && !isEsModule(host.ts, file) && (sloppyNamesIn(host, file)?.has(name.text) ?? true);
}
