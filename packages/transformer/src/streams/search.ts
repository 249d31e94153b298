// A loop that can end early with a result, as that of `find` does.
//
//   return xs.find(test);             for (…) { if (test) return x; }  return undefined;
//   const hit = xs.find(test);        let hit;  for (…) { if (test) { hit = x; break; } }
import type { Code } from "../ir/code.js";
import { nothing } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";

/**
 * The result if nothing is found: a value, or a function that writes the code for that case and gives a value or
 * throws.
 */
export type Missing = Expr | (() => Expr | void);

/**
 * `write` writes the loop, and calls `found` where it has the result. If the chain's value is to be returned, the loop
 * `returns` it there and then, and there is no expression to give back.
 */
export function search(
  code: Code,
  returns: boolean,
  otherwise: Missing,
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
