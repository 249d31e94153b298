// Emit turns the output tree (ir/output.ts) into code, in two steps.
//
// This one settles how the tree is spelled: the names, the places of comments, and the parentheses. Then either nodes/
// builds TypeScript's nodes, for a compiler that goes on from the tree, or text/ edits the source, for a tool that
// parses it again. Both read the same decisions, so both give the same program.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Js, Moved } from "../ir/output.js";
import { isCommonJs } from "../syntax/javascript.js";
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
  if (isCommonJs(ts, file)) return true;
  return !ts.isExternalModule(file) && [program.getCompilerOptions().module, file.impliedNodeFormat].includes(CommonJS);
}

/** `inlines` says that the runtime is to be copied into the file; see inline/. */
export function emit(host: Host, tree: Moved, inlines: boolean): Output {
  const file = tree.node as ts.SourceFile;
  const names = chooseNames(host, tree, inlines);
  return {
    file,
    tree,
    ...names,
    ...placeComments(host.ts, tree),
    parenthesized: placeParentheses(host.ts, tree, names.spellings),
    requires: isCommonJsScript(host, file),
  };
}
