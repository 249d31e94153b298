// Generated from the plain functions by `npm run generate`. Do not edit.
import type { Grouping } from "../core/grouping.js";
import type { Comparable, Guard, IndexedSelector, Predicate, Selector, WindowOptions } from "../core/shapes.js";
import type { Sequence } from "../sequence.js";

declare global {
  interface String {
    /** A lazy view of the source, which is read each time the sequence runs. Over an iterator it can run only once. */
    asSequence(): Sequence<string>;
    /** A Map of one `[key, value]` pair for each element. Of equal keys, the last value stays. */
    associate<Key, Value>(transform: Selector<string, readonly [Key, Value]>): Map<Key, Value>;
    /** A Map from each element to a value for it. */
    associateWith<Value>(valueSelector: Selector<string, Value>): Map<string, Value>;
    /** The first result of the transform that is not `null` or `undefined`. Throws NoSuchElementError if there is none. */
    firstNotNullOf<R>(transform: Selector<string, R>): NonNullable<R>;
    /** Transforms each element into an iterable, and joins these. */
    flatMap<R>(transform: Selector<string, Iterable<R>>): R[];
    /** Combines the elements from left to right, starting from `initial`. */
    fold<R>(initial: R, operation: (accumulator: R, element: string) => R): R;
    /** `fold` with the index. */
    foldIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: string) => R): R;
    /** Calls the action with each element. */
    forEach(action: Selector<string, void>): void;
    /** Calls the action with each index and element. */
    forEachIndexed(action: IndexedSelector<string, void>): void;
    /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
    groupBy<Key>(keySelector: Selector<string, Key>): Map<Key, string[]>;
    /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
    groupBy<Key, Value>(keySelector: Selector<string, Key>, valueTransform: Selector<string, Value>): Map<Key, Value[]>;
    /** Prepares to count, fold or reduce per key. Nothing is read until then. */
    groupingBy<Key>(keySelector: Selector<string, Key>): Grouping<string, Key>;
    /** Transforms each element. */
    map<R>(transform: Selector<string, R>): R[];
    /** Transforms each index and element. */
    mapIndexed<R>(transform: IndexedSelector<string, R>): R[];
    /** `mapNotNull` with the index. */
    mapIndexedNotNull<R>(transform: IndexedSelector<string, R>): NonNullable<R>[];
    /** Transforms each element, and leaves out results that are `null` or `undefined`. */
    mapNotNull<R>(transform: Selector<string, R>): NonNullable<R>[];
    /** The greatest element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
    max(): string;
    /** The first element with the greatest key. Throws NoSuchElementError if there are no elements. */
    maxBy(selector: Selector<string, Comparable>): string;
    /** `maxBy`, or `null` if there are no elements. */
    maxByOrNull(selector: Selector<string, Comparable>): string | null;
    /** The greatest result of the selector, or the greatest of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
    maxOf<R extends Comparable>(selector: Selector<string, R>): R;
    /** `max`, or `null` if there are no elements. */
    maxOrNull(): string | null;
    /** The least element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
    min(): string;
    /** The first element with the least key. Throws NoSuchElementError if there are no elements. */
    minBy(selector: Selector<string, Comparable>): string;
    /** `minBy`, or `null` if there are no elements. */
    minByOrNull(selector: Selector<string, Comparable>): string | null;
    /** The least result of the selector, or the least of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
    minOf<R extends Comparable>(selector: Selector<string, R>): R;
    /** `min`, or `null` if there are no elements. */
    minOrNull(): string | null;
    /** Another name for `runningFold`. */
    scan<R>(initial: R, operation: (accumulator: R, element: string) => R): R[];
    /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
    single<S extends string>(predicate: Guard<string, S>): S;
    /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
    single(predicate?: Predicate<string>): string;
    /** The only element, or the only one that passes the test. `null` if there are none or more. */
    singleOrNull<S extends string>(predicate: Guard<string, S>): S | null;
    /** The only element, or the only one that passes the test. `null` if there are none or more. */
    singleOrNull(predicate?: Predicate<string>): string | null;
    /** Adds up a number for each element. */
    sumOf(selector: Selector<string, number>): number;
    /** The elements in a new array. */
    toList(): string[];
    /** The elements in a new Set. */
    toSet(): Set<string>;
    /** Pairs each element with its index, as `[index, value]`. */
    withIndex(): [index: number, value: string][];
    /** Pairs each element with the next, or transforms the two. */
    zipWithNext(): [string, string][];
    /** Pairs each element with the next, or transforms the two. */
    zipWithNext<R>(transform: (a: string, b: string) => R): R[];
    /** Whether it is one decimal digit, of any script. */
    isDigit(): boolean;
    /** Whether it is one letter, of any script. */
    isLetter(): boolean;
    /** Whether it is one letter or digit. */
    isLetterOrDigit(): boolean;
    /** Whether it is one upper-case character. */
    isUpperCase(): boolean;
    /** Whether it is one lower-case character. */
    isLowerCase(): boolean;
    /** Whether it is one character of white space. Unlike `trim`, this counts U+001C to U+001F, and not the byte order mark. */
    isWhitespace(): boolean;
    /** The value of one digit. In a radix above 10, the Latin letters are digits too. Throws IllegalArgumentError if it is no digit. */
    digitToInt(radix?: number): number;
    /** `digitToInt`, or `null` if it is no digit. */
    digitToIntOrNull(radix?: number): number | null;
    /** The text before the first delimiter. If there is none, it gives `ifMissing`, which by default is the whole text. */
    substringBefore(delimiter: string, ifMissing?: string): string;
    /** The text after the first delimiter. If there is none, it gives `ifMissing`, which by default is the whole text. */
    substringAfter(delimiter: string, ifMissing?: string): string;
    /** `substringBefore` with the last delimiter. */
    substringBeforeLast(delimiter: string, ifMissing?: string): string;
    /** `substringAfter` with the last delimiter. */
    substringAfterLast(delimiter: string, ifMissing?: string): string;
    /** The text without the prefix, if it has it. */
    removePrefix(prefix: string): string;
    /** The text without the suffix, if it has it. */
    removeSuffix(suffix: string): string;
    /** The text without the prefix and the suffix, if it has both and they do not overlap. By default the suffix is the prefix. */
    removeSurrounding(prefix: string, suffix?: string): string;
    /** The longest start that the two have in common. It never splits a surrogate pair. */
    commonPrefixWith(other: string): string;
    /** The longest end that the two have in common. It never splits a surrogate pair. */
    commonSuffixWith(other: string): string;
    /** Removes the indent that all lines have, blank ones aside, and the first and the last line if they are blank. */
    trimIndent(): string;
    /** Removes from each line the white space and the margin that it starts with, and the first and the last line if they are blank. A line without the margin stays as it is. Throws IllegalArgumentError if the margin is blank. */
    trimMargin(margin?: string): string;
    /** Puts the indent, by default four spaces, before each line. A blank line is replaced by the indent if it is shorter, and otherwise stays. */
    prependIndent(indent?: string): string;
    /** The lines of a text, which end at LF, CRLF or CR. A text that ends with a line break has an empty last line. */
    lineSequence(): Sequence<string>;
    /** The lines of a text, which end at LF, CRLF or CR. A text that ends with a line break has an empty last line. */
    lines(): string[];
    /** The 32-bit integer that the text spells: an optional sign and then digits, with no white space. Throws NumberFormatError if it spells none. */
    toInt(radix?: number): number;
    /** `toInt`, or `null` if the text spells no such integer. */
    toIntOrNull(radix?: number): number | null;
    /** `toInt` for the integers that a number holds exactly, which end at 2⁵³ − 1. For larger ones, use `BigInt(text)`. Throws NumberFormatError if the text spells none. */
    toLong(radix?: number): number;
    /** `toLong`, or `null` if the text spells no such integer. */
    toLongOrNull(radix?: number): number | null;
    /** The number that the text spells: a floating-point literal of Java's, `NaN` or `Infinity`. Spaces and control characters around it are ignored. Throws NumberFormatError if it spells none. */
    toDouble(): number;
    /** `toDouble`, or `null` if the text spells no number. */
    toDoubleOrNull(): number | null;
    /** Whether the text is "true", in any case. */
    toBoolean(): boolean;
    /** The boolean for exactly "true" or "false". Throws IllegalArgumentError for any other text. */
    toBooleanStrict(): boolean;
    /** `toBooleanStrict`, or `null` for any other text. */
    toBooleanStrictOrNull(): boolean | null;
    /** Whether the text has `other` in it, or a match of it. */
    contains(other: string, ignoreCase?: boolean): boolean;
    /** Whether the text has `other` in it, or a match of it. */
    contains(other: string | RegExp): boolean;
    /** The first character, or the first that passes the test. Throws NoSuchElementError if there is none. */
    first(predicate?: Predicate<string>): string;
    /** `first`, or `null` if there is none. */
    firstOrNull(predicate?: Predicate<string>): string | null;
    /** The first character that passes the test, or `null`. */
    find(predicate: Predicate<string>): string | null;
    /** The last character, or the last that passes the test. Throws NoSuchElementError if there is none. */
    last(predicate?: Predicate<string>): string;
    /** `last`, or `null` if there is none. */
    lastOrNull(predicate?: Predicate<string>): string | null;
    /** The last character that passes the test, or `null`. */
    findLast(predicate: Predicate<string>): string | null;
    /** The index of the first character that passes the test, or -1. */
    indexOfFirst(predicate: Predicate<string>): number;
    /** The index of the last character that passes the test, or -1. */
    indexOfLast(predicate: Predicate<string>): number;
    /** Whether there is a character, or one that passes the test. */
    any(predicate?: Predicate<string>): boolean;
    /** Whether there is no character, or none that passes the test. */
    none(predicate?: Predicate<string>): boolean;
    /** Whether every character passes the test, which is so when there are none. */
    all(predicate: Predicate<string>): boolean;
    /** The number of characters, or of those that pass the test. */
    count(predicate?: Predicate<string>): number;
    /** The character at the index, or `null`. A negative index does not count from the end. */
    getOrNull(index: number): string | null;
    /** The character at the index, or what `defaultValue` makes of the index. */
    getOrElse<R = string>(index: number, defaultValue: (index: number) => R): string | R;
    /** The first `count` characters, or all if there are fewer. */
    take(count: number): string;
    /** All but the first `count` characters. */
    drop(count: number): string;
    /** The last `count` characters, or all if there are fewer. */
    takeLast(count: number): string;
    /** All but the last `count` characters. */
    dropLast(count: number): string;
    /** The characters before the first one that fails the test. */
    takeWhile(predicate: Predicate<string>): string;
    /** The characters from the first one that fails the test. */
    dropWhile(predicate: Predicate<string>): string;
    /** The characters after the last one that fails the test. */
    takeLastWhile(predicate: Predicate<string>): string;
    /** The characters up to the last one that fails the test. */
    dropLastWhile(predicate: Predicate<string>): string;
    /** The characters that pass the test. */
    filter(predicate: Predicate<string>): string;
    /** The characters that fail the test. */
    filterNot(predicate: Predicate<string>): string;
    /** `filter` with the index. */
    filterIndexed(predicate: IndexedSelector<string, unknown>): string;
    /** The characters that pass the test, and those that fail it. */
    partition(predicate: Predicate<string>): [string, string];
    /** Cuts the text into strings of `size`, and transforms each if asked. The last can be shorter. */
    chunked(size: number): string[];
    /** Cuts the text into strings of `size`, and transforms each if asked. The last can be shorter. */
    chunked<R>(size: number, transform: Selector<string, R>): R[];
    /** Slides a window of `size` over the text, `step` at a time, and transforms each if asked. */
    windowed(size: number, step?: number, partialWindows?: boolean): string[];
    /** Slides a window of `size` over the text, `step` at a time, and transforms each if asked. */
    windowed<R>(size: number, transform: Selector<string, R>): R[];
    /** Slides a window of `size` over the text, `step` at a time, and transforms each if asked. */
    windowed(size: number, options: WindowOptions): string[];
    /** Slides a window of `size` over the text, `step` at a time, and transforms each if asked. */
    windowed<R>(size: number, step: number | WindowOptions, transform: Selector<string, R>): R[];
    /** Slides a window of `size` over the text, `step` at a time, and transforms each if asked. */
    windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<string, R>): R[];
    /** Pairs the characters of two texts, as far as the shorter goes, or transforms the two. */
    zip(other: string): [string, string][];
    /** Pairs the characters of two texts, as far as the shorter goes, or transforms the two. */
    zip<R>(other: string, transform: (a: string, b: string) => R): R[];
    /** Whether the text has no characters. */
    isEmpty(): boolean;
    /** Whether the text has a character. */
    isNotEmpty(): boolean;
    /** Whether the text has nothing but white space. */
    isBlank(): boolean;
    /** Whether the text has anything but white space. */
    isNotBlank(): boolean;
    /** The text, or what `defaultValue` gives if it is empty. */
    ifEmpty<R>(defaultValue: () => R): string | R;
    /** The text, or what `defaultValue` gives if it is blank. */
    ifBlank<R>(defaultValue: () => R): string | R;
    /** The text in upper case, whatever the locale. It is Kotlin's name for `toUpperCase`. */
    uppercase(): string;
    /** The text in lower case, whatever the locale. It is Kotlin's name for `toLowerCase`. */
    lowercase(): string;
    /** The text with its first character transformed, if it has one. */
    replaceFirstChar(transform: Selector<string, string>): string;
    /** The text from last to first. Each surrogate pair stays in its order. */
    reversed(): string;
  }
}
