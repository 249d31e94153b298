import type { Code } from "../ir/code.js";
import { nothing } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";

/** A loop that can end early with a result. If the chain's value is to be returned, it returns it there and then. */
export function search(
  code: Code,
  returns: boolean,
  otherwise: Expr | (() => Expr | void),
  write: (found: (result: Expr) => void) => void,
): Expr | undefined {
  if (returns) {
    write((result) => code.return(result));
    const fallback = typeof otherwise === "function" ? otherwise() : otherwise;
    if (fallback) code.return(fallback);
    return undefined;
  }
  const initial = typeof otherwise === "function" ? nothing : otherwise;
  const result = code.variable("result", initial === nothing ? undefined : initial);
  code.labelled((exit) => {
    write((value) => {
      code.assign(result, value);
      exit();
    });
    const fallback = typeof otherwise === "function" && otherwise();
    if (fallback) code.assign(result, fallback);
  });
  return result;
}
