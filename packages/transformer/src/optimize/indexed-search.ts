// Writes a search that has been given an index. For `rows.find((row) => row.id === id)` it is, in short:
//
//   rows.length > 32 && --wait < 0 ? index?.get(id) ?? scan(rows, id) : rows.find((row) => row.id === id)
//
// `scan` reads the rows that the index lacks, and counts them. If an index pays, it adds the rows that scans have reached.
//
// A search at the front of a list takes a few nanoseconds, which counting would double. So while no index is in sight, only
// a sample of the searches are counted.
import {
  allOf,
  array,
  binary,
  callIfPresent,
  conditional,
  element,
  isElement,
  isPresent,
  lengthOf,
  literal,
  math,
  method,
  minus,
  not,
  nothing,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { KeyTest } from "../recognize/searches.js";
import { countScan, firstWait, isLong, longestIndexed, readsPerLookup } from "./index-cost.js";
import type { SearchIndex } from "./search-index.js";
import { variableIn, type State, type Writer } from "./types.js";
import {
  countWholeScan,
  isPlain,
  newMap,
  notFound,
  unlessNaN,
  writeValueSearch,
  type Scanning,
} from "./value-search.js";

/** The variables that last from one search to the next, with their first values. */
export function stateOfSearch(search: SearchIndex, rounds: Expr | undefined): [name: string, value?: Expr][] {
  const { test, method, triesBitSet } = search;
  const state: [string, Expr?][] = [["index"], ["saved", zero]];
  if (triesBitSet) state.push(["scanned", zero], ["isTried", literal(false)]);
  // The index has the elements below `indexed`, and scans have computed the keys of those below `reached`.
  if (test && method !== "filter")
    state.push(["indexed", zero], ["reached", zero], ["wait", firstWait(search, rounds)]);
  return state;
}

/** One search by key that is being written. */
interface Searching extends Writer, Scanning {
  readonly search: SearchIndex;
}

/** `some` and `filter` pass over holes, where `find` and `findIndex` see undefined. */
const seesHoles = ({ method }: SearchIndex): boolean => method === "find" || method === "findIndex";

/** Enters the test for one element. */
function visit(searching: Searching, test: KeyTest, at: Expr, write: (inside: Writer, item: Expr) => void): void {
  const { code, search, list } = searching;
  const item = code.constant("item", element(list, at));
  code.when(seesHoles(search) ? literal(true) : isElement(list, at), () =>
    write(searching.enter(test.callback, [item]), item),
  );
}

/** A test computes what it looks for only when it is called, which it certainly is for a list that starts with an element. */
const startsWithElement = (list: Expr): Expr => binary(element(list, zero), "!==", nothing);

const asWritten = ({ search, list, user }: Searching): Expr => method(list, search.method, user(search.argument));

/** Scans the elements that the index lacks. It gives the position of the match, or else the list's length. */
function scanRest(searching: Searching, test: KeyTest, wanted: Expr): Expr {
  const { code, list, search, state } = searching;
  const start = variableIn(state, "indexed");
  // `| 0` tells the engine that it is an integer. That shows beside a comparison of numbers, but not of strings.
  const position = code.variable("position", search.keyKind === "string" ? start : binary(start, "|", zero));
  code.labelled((stop) =>
    code.while(binary(position, "<", lengthOf(list)), () => {
      visit(searching, test, position, (inside) => code.when(binary(inside.user(test.key), "===", wanted), stop));
      code.increment(position);
    }),
  );
  return position;
}

/** Adds the elements that scans have reached since the last time. A key that the index has from before stays as it is. */
function extendIndex(searching: Searching, test: KeyTest): void {
  const { code, index, state } = searching;
  const [indexed, reached] = [variableIn(state, "indexed"), variableIn(state, "reached")];
  code.when(not(index), () => code.assign(index, newMap()));
  code.while(binary(indexed, "<", reached), () => {
    visit(searching, test, indexed, (inside, item) => {
      const key = code.hold("key", inside.user(test.key));
      const isNew = allOf(unlessNaN(searching, key), not(method(index, "has", key)));
      code.when(isNew, () => code.evaluate(method(index, "set", key, searching.search.holdsElements ? item : indexed)));
    });
    code.increment(indexed);
  });
  code.assign(variableIn(state, "saved"), zero);
}

function countedScan(searching: Searching, test: KeyTest, wanted: Expr): Expr {
  const { code, list, search, state } = searching;
  const [indexed, reached] = [variableIn(state, "indexed"), variableIn(state, "reached")];
  const position = scanRest(searching, test, wanted);
  code.assign(reached, math("min", math("max", reached, position), literal(longestIndexed)));
  const cost = readsPerLookup(search, wanted);
  const scan = { ...search, read: minus(position, indexed), cost, entries: minus(reached, indexed) };
  countScan(code, state, scan, () => extendIndex(searching, test));
  if (search.method === "find") return element(list, position);
  const isInside = binary(position, "<", lengthOf(list));
  return search.method === "some" ? isInside : conditional(isInside, position, notFound);
}

function writeSampled(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, search, state, user, outline } = searching;
  function counted(): Expr {
    const write = ([given = list, wanted = nothing]: readonly Expr[]): Expr =>
      countedScan({ ...searching, list: given }, test, wanted);
    const values = { list, wanted: user(test.wanted) };
    return search.keyNeedsRound ? write([list, code.hold("wanted", values.wanted)]) : outline("scan", values, write);
  }
  function lookedUp(): Expr {
    const known = callIfPresent(index, search.method === "some" ? "has" : "get", user(test.wanted));
    if (search.method === "find" && !search.holdsElements) {
      const [position, found] = [code.constant("known", known), code.variable("found")];
      code.when(
        isPresent(position),
        () => code.assign(found, element(list, position)),
        () => code.assign(found, counted()),
      );
      return found;
    }
    const found = code.variable("known", known);
    const isUnknown = search.method === "some" ? not(found) : binary(found, "==", literal(null));
    code.when(isUnknown, () => code.assign(found, counted()));
    return found;
  }
  const found = code.variable("found");
  // Once there is an index, it is always its turn.
  const isTurn = binary(unary("--", variableIn(state, "wait")), "<", zero);
  code.when(
    allOf(searching.isLong, isTurn, isPlain(searching), !seesHoles(search) && startsWithElement(list)),
    () => code.assign(found, lookedUp()),
    () => code.assign(found, asWritten(searching)),
  );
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
    const count = (): void =>
      countWholeScan(
        searching,
        lengthOf(list),
        readsPerLookup(searching.search, code.hold("wanted", user(test.wanted))),
        build,
      );
    code.when(allOf(searching.isLong, startsWithElement(list)), count);
  }
  code.when(index, copyGroup, scan);
  return matches;
}

export function writeSearch(writer: Writer, search: SearchIndex, state: State): Expr {
  const { code } = writer;
  const { link, test, argument } = search;
  const list = code.hold("list", writer.user(link.receiver));
  // Vue's arrays also find an object by the raw one behind it, which matters even to a library that does not know of Vue.
  const mayBeReactive = search.mayBeReactive || (!test && search.keyKind !== "string");
  const searching: Searching = {
    ...writer,
    search,
    state,
    list,
    index: variableIn(state, "index"),
    mayBeReactive,
    isLong: isLong(list, search),
  };
  if (!test) {
    if (search.checksList) code.evaluate(lengthOf(list), "check");
    const wanted = code.hold("wanted", writer.user(argument));
    return writeValueSearch(searching, wanted, readsPerLookup(search, wanted));
  }
  return search.method === "filter" ? writeFilter(searching, test) : writeSampled(searching, test);
}
