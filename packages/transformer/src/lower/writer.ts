// What an optimization writes its code with.
import { call, variable } from "../ir/expressions.js";
import type { Expr, Statement } from "../ir/ir.js";
import { simplify } from "../ir/simplify.js";
import { verify } from "../ir/verify.js";
import type { Writer } from "../optimize/index.js";
import { enterWith } from "./bodies.js";
import { userExpr, withBindings, type Lowering } from "./context.js";

/** `functions` takes the declarations of outlined code. Without it, that code stays where it is. */
export function writerOf(lowering: Lowering, functions: Statement[] | undefined): Writer {
  const { code } = lowering;
  return {
    code,
    user: (node, replaced = new Map()) => userExpr(withBindings(lowering, replaced), node),
    enter: (callback, values) => writerOf(enterWith(lowering, callback, values), functions),
    outline(name, values, write): Expr {
      if (!functions) return write(Object.entries(values).map(([key, value]) => code.hold(key, value)));
      const parameters = Object.keys(values).map((key) => variable(key));
      const { statements } = simplify(
        code.capture(() => code.return(write(parameters))),
        undefined,
      );
      const outlined = variable(name);
      const declaration: Statement = {
        kind: "function",
        variable: outlined,
        parameters,
        isAnonymous: true,
        operands: [],
        blocks: [statements],
      };
      verify([declaration], undefined, true);
      functions.push(declaration);
      return call(outlined, ...Object.values(values));
    },
  };
}
