/**
 * A file holds bytes that are not text in its encoding.
 *
 * @example
 * new MalformedInputError("prices.csv", 3, "is not valid utf-8.").line; // => 3
 */
export class MalformedInputError extends Error {
  override readonly name = "MalformedInputError";

  constructor(readonly path: string, readonly line: number, problem: string) {
    super(`useLines: line ${line} of ${path} ${problem}`);
  }
}

/**
 * A line is longer than the option `maxLineBytes` allows.
 *
 * @example
 * new LineTooLongError("dump.json", 1, 1024).path; // => "dump.json"
 */
export class LineTooLongError extends Error {
  override readonly name = "LineTooLongError";

  constructor(readonly path: string, readonly line: number, limit: number) {
    super(`useLines: line ${line} of ${path} is longer than ${limit} bytes. If the file is text, raise the option maxLineBytes.`);
  }
}
