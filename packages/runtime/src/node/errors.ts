/**
 * A file holds bytes that are not text in its encoding.
 * @example useLines("prices.csv", (lines) => lines.count()) // throws MalformedInputError
 */
export class MalformedInputError extends Error {
  override readonly name = "MalformedInputError";

  constructor(
    readonly path: string,
    readonly line: number,
    problem: string,
    operation = "useLines",
  ) {
    super(`${operation}: line ${line} of ${path} ${problem}`);
  }
}

/**
 * A line is longer than the option `maxLineBytes` allows.
 * @example useLines("server.log", { maxLineBytes: 4 }, (lines) => lines.count()) // throws LineTooLongError
 */
export class LineTooLongError extends Error {
  override readonly name = "LineTooLongError";

  constructor(
    readonly path: string,
    readonly line: number,
    limit: number,
    operation = "useLines",
  ) {
    super(
      `${operation}: line ${line} of ${path} is longer than ${limit} bytes. If the file is text, raise the option maxLineBytes.`,
    );
  }
}
