import { checkFunction } from "../core/checks.js";
import { closeBoth, deferred, drain, opener, type Open } from "../core/cursor.js";
import { isSame, isSpread } from "../core/kinds.js";
import { isNone, NONE, pair } from "../core/walk.js";
import { filter } from "./elementwise.js";
import { joined } from "./splices.js";
import { followedBy, stateful } from "./stages.js";

export function plus(open: Open<unknown>, elements: unknown): Open<unknown> {
  return joined(open, opener("plus", isSpread(elements) ? elements : [elements]));
}

export function plusElement(open: Open<unknown>, element: unknown): Open<unknown> {
  return plus(open, [element]);
}

export function minus<T>(open: Open<T>, elements: unknown): Open<T> {
  if (!isSpread(elements)) return minusElement(open, elements);
  const openUnwanted = opener("minus", elements);
  return deferred(() => {
    const unwanted = new Set(drain(openUnwanted));
    return filter(open, (element) => !unwanted.has(element))();
  });
}

export function minusElement<T>(open: Open<T>, unwanted: unknown): Open<T> {
  return stateful("minusElement", open, isSame, () => {
    let isRemoved = false;
    return (element) => (!isRemoved && (isRemoved = isSame(element, unwanted)) ? NONE : element);
  });
}

export function ifEmpty<T>(open: Open<T>, defaultValue: () => Iterable<T>): Open<T> {
  checkFunction("ifEmpty", defaultValue);
  return followedBy(open, (wasEmpty) => (wasEmpty ? opener("ifEmpty", defaultValue()) : undefined));
}

export function zip<A, B>(open: Open<A>, other: Iterable<B>, transform: (a: A, b: B) => unknown = pair): Open<unknown> {
  const openOther = opener("zip", other);
  checkFunction("zip", transform);
  return () => {
    const left = open();
    const right = openOther();
    const close = (): void => closeBoth(left, right);
    return {
      next() {
        const a = left.next();
        if (!isNone(a)) {
          const b = right.next();
          if (!isNone(b)) return transform(a, b);
        }
        close();
        return NONE;
      },
      close,
    };
  };
}
