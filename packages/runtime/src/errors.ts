/**
 * An argument is not one that the operation accepts.
 * @example take([1, 2], -1) // throws IllegalArgumentError
 */
export class IllegalArgumentError extends Error {
  override name = "IllegalArgumentError";
}

/**
 * A string does not spell the number that `toInt` or its like was to read. It is an `IllegalArgumentError`.
 * @example new NumberFormatError("no number") instanceof IllegalArgumentError // => true
 */
export class NumberFormatError extends IllegalArgumentError {
  override name = "NumberFormatError";
}

/**
 * The receiver cannot do this now, such as a one-shot sequence that has already run.
 * @example sequenceOf(1).constrainOnce().let((once) => once.count() + once.count()) // throws IllegalStateError
 */
export class IllegalStateError extends Error {
  override name = "IllegalStateError";
}

/**
 * There is no element at the index.
 * @example elementAt([1, 2], 2) // throws IndexOutOfBoundsError
 */
export class IndexOutOfBoundsError extends Error {
  override name = "IndexOutOfBoundsError";
}

/**
 * The element or key that was asked for does not exist.
 * @example first([]) // throws NoSuchElementError
 */
export class NoSuchElementError extends Error {
  override name = "NoSuchElementError";
}

/**
 * The operation has no meaning for this input, such as reducing nothing.
 * @example reduce(emptyList<number>(), (a, b) => a + b) // throws UnsupportedOperationError
 */
export class UnsupportedOperationError extends Error {
  override name = "UnsupportedOperationError";
}
