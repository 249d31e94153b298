// Turns a program's values into text. The two builds are in different workers, so it is their texts that are compared.
import { format, type NewPlugin } from "pretty-format";

/** A lazy sequence can be endless. */
const mostElements = 10_000;

const style = { min: true, callToJSON: false, compareKeys: null };

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function isOtherIterable(value: unknown): boolean {
  const isKnown = Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Set || value instanceof Map;
  return isObject(value) && !isKnown && Symbol.iterator in value;
}

function isOpaque(value: unknown): boolean {
  if (!isObject(value)) return typeof value === "function";
  return Symbol.asyncIterator in value || [Promise, WeakMap, WeakSet, WeakRef].some((type) => value instanceof type);
}

export class Printer {
  /** Whether any value so far had more to it than its text shows. */
  isPartial = false;

  private readonly byName: NewPlugin = {
    test: (value) => isOpaque(value) || isOtherIterable(value),
    serialize: (value: object) => {
      this.isPartial = true;
      return `[${value.constructor.name}]`;
    },
  };

  private readonly byElements: NewPlugin = {
    test: isOtherIterable,
    serialize: (iterable: Iterable<unknown>, config, indentation, depth, seen, print) =>
      seen.includes(iterable)
        ? "[Circular]"
        : print(this.firstOf(iterable), config, indentation, depth, [...seen, iterable]),
  };

  /** Walks a sequence or an iterator, which the program has finished with. */
  result(value: unknown): string {
    return format(value, { ...style, plugins: [this.byElements, this.byName] });
  }

  thrown(error: unknown): string {
    return error instanceof Error ? String(error) : this.result(error);
  }

  /** Walks none, since that could use it up. */
  logged(value: unknown): string {
    return typeof value === "string" ? value : format(value, { ...style, plugins: [this.byName] });
  }

  private firstOf(iterable: Iterable<unknown>): unknown[] {
    const elements: unknown[] = [];
    for (const element of iterable) {
      if (elements.length === mostElements) {
        this.isPartial = true;
        break;
      }
      elements.push(element);
    }
    return elements;
  }
}
