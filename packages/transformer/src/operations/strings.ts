// The operations of kfuse/strings. Most are a list's, and have the same rules here, over a string's characters.
//
//   text.filter((c) => c.isDigit()).sumOf((c) => c.digitToInt())
//
// is one loop over `text[i]`. What the runtime does with a search and a slice, such as `dropWhile`, stays a call: the
// engine shares a slice's characters, so a loop could only lose.
import * as runtime from "@kfuse/runtime";
import * as strings from "@kfuse/runtime/strings";
import { fromLines } from "../streams/text.js";
import { anyCount, positiveCount, type Behaviour } from "./behaviour.js";
import { called, stage, type Entries, type Entry, type Traits } from "./rule.js";

const onCharacters: Traits = { on: ["characters"] };

const reading = (behaviour?: Behaviour, count?: number): Entry => called({ receiver: "walked", ...behaviour }, count);
const each = (names: string, entry: Entry): Entries =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, entry]));

const throws: Behaviour = { traits: ["throws"] };
const radixes = [2, 36] as const;
const listing: Behaviour = { result: "fresh", dense: true };

const ofLines = (traits?: Traits): Entry =>
  stage([], { ...onCharacters, ...traits, walks: "list", pushOnly: true }, (_items, _, { code, receiver }) =>
    fromLines(code, receiver),
  );

/** Those with an `arity` call nothing, so their effect is known where they are passed as callbacks too. */
const own: Entries = {
  ...each("isDigit isLetter isLetterOrDigit isUpperCase isLowerCase isWhitespace", reading({ arity: 1 })),
  ...each("isBlank isNotBlank isNullOrBlank uppercase lowercase reversed trimIndent", reading({ arity: 1 })),
  ...each("toDoubleOrNull toBoolean toBooleanStrictOrNull", reading({ arity: 1 })),
  ...each("toDouble toBooleanStrict", reading({ ...throws, arity: 1 })),
  ...each("toInt toLong digitToInt", reading({ ...throws, arity: 3 })),
  ...each("toIntOrNull toLongOrNull digitToIntOrNull", reading({ counts: radixes, arity: 3 })),
  ...each("substringBefore substringAfter substringBeforeLast substringAfterLast", reading()),
  ...each("removePrefix removeSuffix removeSurrounding commonPrefixWith commonSuffixWith prependIndent", reading()),
  ...each("takeWhile dropWhile takeLastWhile dropLastWhile ifEmpty ifBlank replaceFirstChar", reading()),
  ...each("takeLast dropLast", reading({ counts: anyCount })),
  ...each("chunked windowed", reading({ ...listing, counts: positiveCount })),
  trimMargin: [...reading({}, 0), ...reading(throws)],
  contains: reading({ roles: ["separator", "setting"] }),
  partition: reading({ result: "fresh" }),
  lines: ofLines({ behaviour: listing }),
  lineSequence: ofLines({ defers: true }),
};

const yieldingStrings = ["filter", "filterNot", "filterIndexed", "take", "drop"];

/** A list's entry, for characters. */
function overCharacters(name: string, entry: Entry): Entry {
  const yieldsString = yieldingStrings.includes(name);
  return entry
    .filter((overload) => overload.type === "call" || (overload.on?.includes("array") ?? true))
    .map((overload) => (overload.type === "call" ? overload : { ...overload, ...onCharacters, yieldsString }));
}

const exported: Readonly<Record<string, unknown>> = strings;
const namesakes: Readonly<Record<string, unknown>> = runtime;

/** The entry of each function of kfuse/strings, given those of the collections. */
export function stringEntries(ofCollections: Entries): Entries {
  const shared = Object.entries(ofCollections).filter(([name]) => name in exported && name !== "NumberFormatError");
  return { ...Object.fromEntries(shared.map(([name, entry]) => [name, overCharacters(name, entry)])), ...own };
}

/** The name in kfuse/support of an export of kfuse/strings: `toInt`, but `stringTake`, since `take` is a collection's. */
export function supportNameOf(name: string): string {
  const isTaken = name in exported && name in namesakes && exported[name] !== namesakes[name];
  return isTaken ? `string${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
}
