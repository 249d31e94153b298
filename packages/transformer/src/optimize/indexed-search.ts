// Writes a search that has been given an index. For `rows.find((row) => row.id === id)` it is, in short:
//
//   const known = index && index.get(id);
//   if (known !== undefined) found = rows[known];
//   else if (rows.length > 32 && --wait < 0) {
//     // scan the rows that the index lacks, and count the scan
//     // if an index pays, add the rows that scans have reached to it
//   } else found = rows.find((row) => row.id === id);
//
// A search at the front of a list takes a few nanoseconds, which counting would double. So while no index is in sight, only
// a sample of the searches are counted.
import {
  allOf,
  anyOf,
  array,
  binary,
  builtin,
  call,
  conditional,
  construct,
  element,
  hasOtherMethods,
  isElement,
  lengthOf,
  literal,
  method,
  minus,
  not,
  nothing,
  one,
  plus,
  runtime,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { KeyTest } from "../recognize/searches.js";
import { countScan, isLong, longestIndexed, paysForBitSet } from "./index-cost.js";
import type { SearchIndex } from "./search-index.js";
import { variableIn, type State, type Writer } from "./types.js";

/** The variables that last from one search to the next, with their first values. */
export function stateOfSearch({ test, method, triesBitSet }: SearchIndex): [name: string, value?: Expr][] {
  const state: [string, Expr?][] = [["index"], ["saved", zero]];
  if (triesBitSet) state.push(["scanned", zero], ["isTried", literal(false)]);
  // The index has the elements below `indexed`, and scans have computed the keys of those below `reached`.
  if (test && method !== "filter") state.push(["indexed", zero], ["reached", zero], ["wait", literal(2)]);
  return state;
}

/** One search that is being written. */
interface Searching extends Writer {
  readonly search: SearchIndex;
  readonly state: State;
  readonly list: Expr;
  readonly index: Expr;
}

const notFound = literal(-1);
const isFound = (position: Expr): Expr => binary(position, ">=", zero);
/** How many elements a scan has read, given the position that it found or -1. */
const readUpTo = (list: Expr, position: Expr): Expr => anyOf(plus(position, one), lengthOf(list));
const newMap = (): Expr => construct(builtin("Map"));
const lookUp = (index: Expr, key: Expr): Expr => binary(method(index, "get", key), "??", notFound);

/** `===` never finds NaN, and a Map would. */
const unlessNaN = ({ search }: Searching, key: Expr): Expr | false =>
  search.keyKind !== "string" && binary(key, "===", key);

/** Last to first, so that the first of equal keys is set last. */
function downFrom({ code }: Searching, end: Expr, start: Expr, write: (at: Expr) => void): void {
  const isInside = (at: Expr): Expr => binary(at, ">=", start);
  code.count(minus(end, one), isInside, (at) => unary("x--", at), write);
}

/**
 * The arrays of Vue and MobX keep their own searches, which are faster. Vue's also find an object by the raw one behind it,
 * which matters even to a library that does not know of Vue.
 */
function isPlain({ search, list }: Searching): Expr | false {
  const looksForObject = !search.test && search.keyKind !== "string";
  return (search.mayBeReactive || looksForObject) && not(hasOtherMethods(list));
}

/** Counts a scan by the built-in. */
function countWholeScan(searching: Searching, read: Expr, wanted: Expr, build: () => void): void {
  const { code, search, state, list } = searching;
  const scan = { ...search, read, wanted, entries: lengthOf(list) };
  countScan(code, state, scan, () => code.when(isPlain(searching) || literal(true), build));
}

/** Asks for a bit set once, as soon as the scans have paid for one. */
function tryBitSet(searching: Searching, read: Expr): void {
  const { code, state, list, index } = searching;
  const isTried = variableIn(state, "isTried");
  code.when(allOf(not(isTried), paysForBitSet(variableIn(state, "scanned"), read, list)), () => {
    code.assign(isTried, literal(true));
    code.when(isPlain(searching) || literal(true), () => code.assign(index, call(runtime("bitSetOf"), list)));
  });
}

function writeIncludes(searching: Searching, wanted: Expr): Expr {
  const { code, list, index, search } = searching;
  const found = code.variable("found");
  function scan(): void {
    const position = code.constant("position", method(list, "indexOf", wanted));
    // Only `includes` finds NaN and holes.
    const isOdd = anyOf(search.keyKind !== "string" && binary(wanted, "!==", wanted), binary(wanted, "===", nothing));
    code.assign(found, conditional(isOdd, method(list, "includes", wanted), isFound(position)));
    code.when(isLong(list, searching.search), () => {
      if (search.triesBitSet) tryBitSet(searching, readUpTo(list, position));
      countWholeScan(searching, readUpTo(list, position), wanted, () =>
        code.assign(index, construct(builtin("Set"), list)),
      );
    });
  }
  code.when(index, () => code.assign(found, method(index, "has", wanted)), scan);
  return found;
}

function writeIndexOf(searching: Searching, wanted: Expr): Expr {
  const { code, list, index } = searching;
  const position = code.variable("position");
  function build(): void {
    code.assign(index, newMap());
    downFrom(searching, lengthOf(list), zero, (at) => {
      const item = code.constant("item", element(list, at));
      const canBeFound = allOf(unlessNaN(searching, item), isElement(list, at, item));
      code.when(canBeFound, () => code.evaluate(method(index, "set", item, at)));
    });
  }
  function scan(): void {
    code.assign(position, method(list, "indexOf", wanted));
    code.when(isLong(list, searching.search), () => countWholeScan(searching, readUpTo(list, position), wanted, build));
  }
  code.when(index, () => code.assign(position, lookUp(index, wanted)), scan);
  return position;
}

/** `some` and `filter` pass over holes, where `find` and `findIndex` see undefined. */
const seesHoles = ({ method }: SearchIndex): boolean => method === "find" || method === "findIndex";

/** Enters the test for one element. */
function visit(searching: Searching, test: KeyTest, at: Expr, write: (inside: Writer, item: Expr) => void): void {
  const { code, search, list } = searching;
  const item = code.constant("item", element(list, at));
  code.when(seesHoles(search) ? literal(true) : isElement(list, at, item), () =>
    write(searching.enter(test.callback, [item]), item),
  );
}

/** A test computes what it looks for only when it is called, which it certainly is for a list that starts with an element. */
const startsWithElement = (list: Expr): Expr => binary(element(list, zero), "!==", nothing);

const asWritten = ({ search, list, user }: Searching): Expr => method(list, search.method, user(search.argument));

/** Scans the elements that the index lacks. */
function scanRest(searching: Searching, test: KeyTest, wanted: Expr): Expr {
  const { code, list, index, search, state, user } = searching;
  const position = code.variable("position", notFound);
  const isInside = (at: Expr): Expr => binary(at, "<", lengthOf(list));
  const step = (at: Expr): Expr => unary("x++", at);
  function compare(at: Expr, stop: () => void): void {
    visit(searching, test, at, (inside) =>
      code.when(binary(inside.user(test.key), "===", wanted), () => {
        code.assign(position, at);
        stop();
      }),
    );
  }
  code.when(
    seesHoles(search) ? index : literal(true),
    () => code.labelled((stop) => code.count(variableIn(state, "indexed"), isInside, step, (at) => compare(at, stop))),
    () => code.assign(position, method(list, "findIndex", user(search.argument, new Map([[test.wanted, wanted]])))),
  );
  return position;
}

/** Adds the elements that scans have reached since the last time. A key that the index has from before stays as it is. */
function extendIndex(searching: Searching, test: KeyTest): void {
  const { code, index, state } = searching;
  const [indexed, reached] = [variableIn(state, "indexed"), variableIn(state, "reached")];
  code.when(not(index), () => code.assign(index, newMap()));
  downFrom(searching, reached, indexed, (at) =>
    visit(searching, test, at, (inside) => {
      const key = code.hold("key", inside.user(test.key));
      const isNew = anyOf(binary(indexed, "===", zero), not(binary(method(index, "get", key), "<", indexed)));
      code.when(allOf(unlessNaN(searching, key), isNew), () => code.evaluate(method(index, "set", key, at)));
    }),
  );
  code.assign(indexed, reached);
  code.assign(variableIn(state, "saved"), zero);
}

function countedScan(searching: Searching, test: KeyTest, wanted: Expr): Expr {
  const { code, list, search, state } = searching;
  const [indexed, reached] = [variableIn(state, "indexed"), variableIn(state, "reached")];
  const position = scanRest(searching, test, wanted);
  const end = code.constant("end", readUpTo(list, position));
  code.when(allOf(binary(end, ">", reached), binary(end, "<", literal(longestIndexed))), () =>
    code.assign(reached, end),
  );
  const scan = { ...search, read: minus(end, indexed), wanted, entries: minus(reached, indexed) };
  countScan(code, state, scan, () => extendIndex(searching, test));
  return position;
}

function writeSampled(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, search, state, user, outline } = searching;
  const resultAt = (position: Expr): Expr => (search.method === "find" ? element(list, position) : position);
  function counted(): Expr {
    const write = ([given = list, wanted = nothing]: readonly Expr[]): Expr =>
      countedScan({ ...searching, list: given }, test, wanted);
    const values = { list, wanted: user(test.wanted) };
    const position = code.hold(
      "position",
      search.keyNeedsRound ? write([list, code.hold("wanted", values.wanted)]) : outline("scan", values, write),
    );
    if (search.method === "findIndex") return position;
    return search.method === "some" ? isFound(position) : conditional(isFound(position), resultAt(position), nothing);
  }
  const found = code.variable("found");
  const isTurn = binary(unary("--", variableIn(state, "wait")), "<", zero);
  const scan = (): void =>
    code.when(
      allOf(isLong(list, searching.search), isTurn, isPlain(searching), !seesHoles(search) && startsWithElement(list)),
      () => code.assign(found, counted()),
      () => code.assign(found, asWritten(searching)),
    );
  const known = code.constant("known", allOf(index, method(index, "get", user(test.wanted))));
  const answer = search.method === "some" ? literal(true) : resultAt(known);
  code.when(binary(known, "!==", nothing), () => code.assign(found, answer), scan);
  return found;
}

/** Each scan computes every key, so the index can be built whole. */
function writeFilter(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, user } = searching;
  const matches = code.variable("matches");
  function build(): void {
    code.assign(index, newMap());
    code.upTo(lengthOf(list), (at) =>
      visit(searching, test, at, (inside, item) => {
        const key = code.hold("key", inside.user(test.key));
        const group = code.constant("group", method(index, "get", key));
        const start = (): void => code.evaluate(method(index, "set", key, array(item)));
        code.when(
          group,
          () => code.evaluate(method(group, "push", item)),
          () => code.when(unlessNaN(searching, key) || literal(true), start),
        );
      }),
    );
  }
  function copyGroup(): void {
    const group = code.constant("group", method(index, "get", user(test.wanted)));
    code.assign(matches, conditional(group, method(group, "slice"), array()));
  }
  function scan(): void {
    code.assign(matches, asWritten(searching));
    const count = (): void => countWholeScan(searching, lengthOf(list), user(test.wanted), build);
    code.when(allOf(isLong(list, searching.search), startsWithElement(list)), count);
  }
  code.when(index, copyGroup, scan);
  return matches;
}

export function writeSearch(writer: Writer, search: SearchIndex, state: State): Expr {
  const { code } = writer;
  const { link, test, argument } = search;
  const list = code.hold("list", writer.user(link.receiver));
  const searching: Searching = { ...writer, search, state, list, index: variableIn(state, "index") };
  if (!test) {
    if (search.checksList) code.evaluate(lengthOf(list), "check");
    const wanted = code.hold("wanted", writer.user(argument));
    return search.method === "includes" ? writeIncludes(searching, wanted) : writeIndexOf(searching, wanted);
  }
  return search.method === "filter" ? writeFilter(searching, test) : writeSampled(searching, test);
}
