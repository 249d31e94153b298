// For a host that settles at run time the calls which the compiler cannot see, or has no types for.
import * as runtime from "@kfuse/runtime";
import type * as ts from "typescript";
import type { Compiler, Program } from "../host.js";
import { functions } from "../operations/functions.js";
import { kfuseNames } from "../operations/index.js";
import { accessedName, isAccess, walk } from "../source/syntax.js";

const isMethod = (name: string): boolean => name in runtime && !Object.hasOwn(functions, name) && name !== "with";

/** The names under which the call of a method can stand for the call of a plain function. */
export const methodNames: ReadonlySet<string> = new Set(kfuseNames.filter(isMethod));

/** Those that the file calls on a value whose type does not have them, such as `any`. */
export function untypedMethodsIn(ts: Compiler, program: Program, file: ts.SourceFile): string[] {
  const checker = program.getTypeChecker();
  const found = new Set<string>();
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !isAccess(ts, node.expression)) return;
    const name = accessedName(ts, node.expression);
    if (name === undefined || !methodNames.has(name)) return;
    const receiver = checker.getNonNullableType(checker.getTypeAtLocation(node.expression.expression));
    if (!checker.getPropertyOfType(checker.getApparentType(receiver), name)) found.add(name);
  });
  return [...found];
}
