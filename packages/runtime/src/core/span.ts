// The arithmetic of ranges.
import { IllegalStateError } from "../errors.js";

/**
 * How a range's elements relate to the positions that it counts in. A character's position is its code point.
 * A bigint is its own position: it is typed as a number here, since the two share their operators.
 */
export interface Scale<T> {
  /** Undefined for a value of another kind. */
  position(value: unknown): number | undefined;
  element(position: number): T;
  /** A whole number in the positions' own type. */
  unit(count: number): number;
  readonly description: string;
}

export const numbers: Scale<number> = {
  position: (value) => (typeof value === "number" ? value : undefined),
  element: (position) => position,
  unit: Number,
  description: "a number",
};

export const bigints: Scale<bigint> = {
  position: (value) => (typeof value === "bigint" ? (value as never) : undefined),
  element: (position) => position as never,
  unit: BigInt as never,
  description: "a bigint",
};

export const characters: Scale<string> = {
  position: (value) => (typeof value === "string" && /^.$/su.test(value) ? value.codePointAt(0) : undefined),
  element: (position) => String.fromCodePoint(position),
  unit: Number,
  description: "one character",
};

export interface Span<T> {
  readonly scale: Scale<T>;
  readonly start: number;
  readonly end: number;
  /** Negative when counting down. */
  readonly step: number;
  readonly excludesEnd: boolean;
  /** Whether it stands for everything between its bounds, as the result of `rangeTo` or `until` does. */
  readonly isInterval: boolean;
}

export function reaches({ end, step, excludesEnd }: Span<unknown>, position: number): boolean {
  if (step < 0) return position >= end;
  return excludesEnd ? position < end : position <= end;
}

export function isFractional(position: number): boolean {
  return typeof position === "number" && !Number.isInteger(position);
}

export function isEndless({ start, end }: Span<unknown>): boolean {
  return [start, end].some((bound) => bound === Infinity || bound === -Infinity);
}

/** The position of the last element of a span that is not empty. */
export function lastPosition(operation: string, span: Span<unknown>): number {
  if (isEndless(span)) throw new IllegalStateError(`${operation}: the range has no end`);
  const { start, end, step } = span;
  if (isFractional(start)) {
    // Each addition rounds, so only repeating them gives the same element.
    let position = start;
    while (reaches(span, position + step)) position += step;
    return position;
  }
  const bound = isFractional(end) ? (step < 0 ? Math.ceil(end) : Math.floor(end)) : end;
  const position = bound - ((bound - start) % step);
  return reaches(span, position) ? position : position - step;
}

export class RangeIterator<T> implements Iterator<T, undefined> {
  constructor(
    private readonly span: Span<T>,
    private position: number,
  ) {}

  next(): IteratorResult<T, undefined> {
    const { position, span } = this;
    const done = !reaches(span, position);
    if (!done) this.position += span.step;
    return { value: done ? undefined : span.scale.element(position), done } as IteratorResult<T, undefined>;
  }
}
