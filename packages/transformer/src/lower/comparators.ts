import { binary, literal, one, pureCall, runtime, variable, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { PlannedComparator, SortKey } from "../plan/types.js";
import { isFunctionLiteral } from "../source/syntax.js";
import { lowerCallback } from "./callbacks.js";
import { hold, userExpr, withBindings, type Lowering } from "./context.js";

/** One function with the selectors inlined, in place of the closures that `compareBy` would wrap around them. */
function comparatorByKeys(lowering: Lowering, keys: readonly SortKey[]): Expr {
  const { code } = lowering;
  const [a, b] = [variable("a"), variable("b")];
  return code.function("compare", [a, b], () => {
    for (const key of keys) {
      const by = lowerCallback(lowering, key.by, a);
      const keyOf = (element: Expr, name: string): Expr => code.hold(name, by.call({ value: element }));
      const [first, second] = key.descending ? [b, a] : [a, b];
      const [left, right] = [keyOf(first, "left"), keyOf(second, "right")];
      const isPrimitive = key.order !== "total";
      if (isPrimitive) {
        code.when(binary(left, ">", right), () => code.return(one));
        code.when(binary(left, "<", right), () => code.return(literal(-1)));
      }
      // Of primitives, only NaN and undefined are left to the runtime.
      code.when(isPrimitive ? binary(left, "!==", right) : literal(true), () => {
        const order = code.constant("order", pureCall(runtime("compareValues"), left, right));
        code.when(binary(order, "!==", zero), () => code.return(order));
      });
    }
    code.return(zero);
  });
}

/** The comparator's terms, where only the start of the sort is wanted, and otherwise the comparator as it is. */
export function lowerComparator(lowering: Lowering, { node, ordering }: PlannedComparator, isPartial: boolean): Expr[] {
  const isLiteral = isFunctionLiteral(lowering.host.ts, node);
  if (!isPartial || ordering!.kind === "whole")
    return [isLiteral ? userExpr(lowering, node, true) : hold(lowering, node, "compare")];
  if (ordering!.kind === "keys") return [comparatorByKeys(lowering, ordering!.keys)];
  const { terms, result } = ordering!;
  return terms.map((term) => userExpr(withBindings(lowering, [[result, userExpr(lowering, term)]]), node, true));
}
