/** An iterable that counts what is done to it. As in a generator, an iterator that ends or throws needs no closing. */
export function watched<T>(elements: Iterable<T>, { failAt = Infinity, failToClose = false } = {}) {
  const source = {
    opened: 0,
    open: 0,
    pulls: 0,
    /** Calls of `next` or `return` on an iterator that was finished. */
    lateCalls: 0,
    [Symbol.iterator]() {
      const iterator = elements[Symbol.iterator]();
      let isOpen = true;
      const finish = () => {
        if (isOpen) source.open--;
        else source.lateCalls++;
        isOpen = false;
      };
      source.opened++;
      source.open++;
      return {
        next() {
          const fails = source.pulls++ === failAt;
          const result = iterator.next();
          if (fails || result.done || !isOpen) finish();
          if (fails) throw new Error("source");
          return result;
        },
        return() {
          finish();
          if (failToClose) throw new Error("closing");
          return { done: true, value: undefined };
        },
      };
    },
  };
  return source;
}
