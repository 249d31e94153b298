import { constants } from "node:buffer";
import { inspect } from "node:util";
import { IllegalArgumentError } from "../errors.js";
import { encodingNamed } from "./encoding.js";
import type { Settings } from "./text.js";

const defaultMaxLineBytes = 128 * 1024 * 1024;
/** A line has to fit in a string, with its line break. */
const highestMaxLineBytes = constants.MAX_STRING_LENGTH - 2;

export function refuse(operation: string, what: string, expected: string, value: unknown): never {
  throw new IllegalArgumentError(`${operation}: ${what} must be ${expected}, but was ${inspect(value)}.`);
}

export function settingsOf(operation: string, path: string, options: unknown): Settings {
  if (typeof options !== "object" || options === null)
    refuse(operation, "the options", 'an object such as { encoding: "utf-8" }', options);
  const { encoding: label, maxLineBytes = defaultMaxLineBytes, ...others } = options as Record<string, unknown>;
  for (const name of Object.keys(others)) refuse(operation, "an option", "encoding or maxLineBytes", name);
  const encoding = typeof label === "string" ? encodingNamed(label) : undefined;
  if (label !== undefined && !encoding)
    refuse(operation, "the option encoding", 'a label that TextDecoder knows, such as "windows-1252"', label);
  if (
    typeof maxLineBytes !== "number" ||
    !Number.isInteger(maxLineBytes) ||
    maxLineBytes < 1 ||
    maxLineBytes > highestMaxLineBytes
  ) {
    refuse(operation, "the option maxLineBytes", `a whole number from 1 to ${highestMaxLineBytes}`, maxLineBytes);
  }
  return { operation, path, encoding, maxLineBytes };
}
