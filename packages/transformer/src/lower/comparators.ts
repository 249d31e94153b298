// Gives a sort's rule its comparator: as a function, and term by term for a pass that finds only the start of the sort.
import {
  allOf,
  binary,
  call,
  conditional,
  literal,
  method,
  one,
  pureCall,
  runtime,
  unary,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Comparator, Term } from "../operations/rule.js";
import type { InlineFunction } from "../recognize/callback.js";
import type { ComparedKeys } from "../recognize/comparators.js";
import { enterWith } from "./bodies.js";
import type { PlannedComparator, SortKey } from "../plan/types.js";
import { isFunctionLiteral } from "../syntax/nodes.js";
import { lowerCallback } from "./callbacks.js";
import { hold, userExpr, type Lowering } from "./context.js";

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

function termOf(lowering: Lowering, inline: InlineFunction, { by, left, right, descending }: ComparedKeys): Term {
  const { code } = lowering;
  // The two sides differ only in the parameter that they name.
  const keyOf = (item: Expr): Expr => {
    const held = code.hold("item", item);
    return userExpr(enterWith(lowering, inline, [held, held]), descending ? right : left);
  };
  const inOrder = (a: Expr, b: Expr): [Expr, Expr] => (descending ? [b, a] : [a, b]);
  if (by === "subtraction") {
    const subtract = (a: Expr, b: Expr): Expr => (descending ? binary(b, "-", a) : binary(a, "-", b));
    return { compare: (a, b) => subtract(keyOf(a), keyOf(b)), byKey: { keyOf, compare: subtract } };
  }
  function compare(a: Expr, b: Expr): Expr {
    const [first, second] = inOrder(code.hold("text", keyOf(a)), code.hold("text", keyOf(b)));
    const areTexts = allOf(...[first, second].map((key) => binary(unary("typeof", key), "===", literal("string"))));
    return conditional(areTexts, method(first, "localeCompare", second), literal(NaN));
  }
  return { compare };
}

/** `isPartial` says that only the start of the sort is wanted. */
export function lowerComparator(lowering: Lowering, planned: PlannedComparator, isPartial: boolean): Comparator {
  const { node, mayRerun = false } = planned;
  const ordering = isPartial ? planned.ordering : undefined;
  if (ordering?.kind === "terms") {
    const [first, ...rest] = ordering.terms;
    const term = (keys: ComparedKeys): Term => termOf(lowering, ordering.inline, keys);
    return { whole: userExpr(lowering, node, true), terms: [term(first), ...rest.map(term)], mayRerun };
  }
  const isUsedOnce = !isPartial && isFunctionLiteral(lowering.host.ts, node);
  const given = (): Expr => (isUsedOnce ? userExpr(lowering, node, true) : hold(lowering, node, "compare"));
  const whole =
    ordering?.kind === "keys" ? comparatorByKeys({ ...lowering, releases: undefined }, ordering.keys) : given();
  return { whole, terms: [{ compare: (a, b) => call(whole, a, b) }], mayRerun };
}
