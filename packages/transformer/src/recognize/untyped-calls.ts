// For a host that dispatches calls at run time, where the compiler cannot: in a template, or on a value typed `any`.
// It tells the host which method names to look out for.
import * as runtime from "@kfuse/runtime";
import type * as ts from "typescript";
import type { Compiler, Program } from "../host.js";
import { functions } from "../operations/functions.js";
import { kfuseNames, stringMethods } from "../operations/index.js";
import { supportNameOf } from "../operations/strings.js";
import { accessedName, isAccess, walk } from "../syntax/nodes.js";

const isMethod = (name: string): boolean => name in runtime && !Object.hasOwn(functions, name) && name !== "with";

/** The names under which the call of a method can stand for the call of a plain function. */
export const collectionMethods: ReadonlySet<string> = new Set(kfuseNames.filter(isMethod));

/** The same, with those of strings. */
export const methodNames: ReadonlySet<string> = new Set([...collectionMethods, ...stringMethods]);

/** For a method of strings: the names in kfuse/support of its function and, if collections have it too, of theirs. */
export function plainFunctionsOf(name: string): string[] {
  return [supportNameOf(name), ...(collectionMethods.has(name) ? [name] : [])];
}

interface UntypedCall {
  readonly name: string;
  readonly receiver: ts.Expression;
}

/** The calls of those on a value whose type does not have them, such as `any`. */
export function untypedCallsIn(ts: Compiler, program: Program, file: ts.SourceFile): UntypedCall[] {
  const checker = program.getTypeChecker();
  const found: UntypedCall[] = [];
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !isAccess(ts, node.expression)) return;
    const name = accessedName(ts, node.expression);
    if (name === undefined || !methodNames.has(name)) return;
    const receiver = node.expression.expression;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(receiver));
    if (!checker.getPropertyOfType(checker.getApparentType(type), name)) found.push({ name, receiver });
  });
  return found;
}

export function untypedMethodsIn(ts: Compiler, program: Program, file: ts.SourceFile): string[] {
  return [...new Set(untypedCallsIn(ts, program, file).map(({ name }) => name))];
}
