import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Js, Moved } from "../ir/output.js";
import { placeComments, type Comments } from "./comments.js";
import { chooseNames, type Names } from "./names.js";
import { placeParentheses } from "./parentheses.js";

/** A rewritten file with every question of spelling settled. It can be built as nodes or printed as text. */
export interface Output extends Names, Comments {
  readonly file: ts.SourceFile;
  readonly tree: Moved;
  readonly parenthesized: ReadonlySet<Js>;
  /** Whether the runtime comes in through `require`. TypeScript would leave an `import` in a script as it is. */
  readonly requires: boolean;
}

function isCommonJsScript({ ts, program }: Host, file: ts.SourceFile): boolean {
  const { CommonJS } = ts.ModuleKind;
  return !ts.isExternalModule(file) && [program.getCompilerOptions().module, file.impliedNodeFormat].includes(CommonJS);
}

export function emit(host: Host, tree: Moved, inlines: boolean): Output {
  const file = tree.node as ts.SourceFile;
  const names = chooseNames(host, tree, inlines);
  return {
    file,
    tree,
    ...names,
    ...placeComments(host.ts, tree),
    parenthesized: placeParentheses(host.ts, tree, names.calls),
    requires: isCommonJsScript(host, file),
  };
}
