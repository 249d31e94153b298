// Functions that have no receiver: builders, value keys, ranges, comparators and errors.
import type { Within } from "../streams/sources.js";
import type { Behaviour } from "./behaviour.js";
import { called, type Entries, type Entry } from "./rule.js";

const ofElements: Behaviour = { roles: ["kept"], result: "fresh" };
const collection = called(ofElements);
const list = called({ ...ofElements, lists: true });
const map = called({ roles: ["walked"], result: "fresh", takesPairs: true });
const tuple = called({ roles: ["kept"], result: "shared", tuples: true });
const builder = called({ roles: ["builder"] });
const range = (within: Within): Entry => called({ roles: ["bound"], result: "fresh", within });
const comparing = called({ roles: ["compared"] });
const ofComparators: Behaviour = { roles: ["kept"], composes: "functions", arity: 2 };
const ofSelectors: Behaviour = { ...ofComparators, composes: "selectors" };
const error = called({ roles: ["converted", "enumerated"], result: "fresh" });

export const functions: Entries = {
  listOf: list,
  listOfNotNull: collection,
  mutableListOf: list,
  emptyList: collection,
  setOf: collection,
  setOfNotNull: collection,
  mutableSetOf: collection,
  emptySet: collection,
  mapOf: map,
  mutableMapOf: map,
  emptyMap: collection,
  buildList: builder,
  buildSet: builder,
  buildMap: builder,
  ArrayDeque: called({ roles: ["walked"], result: "fresh" }),

  to: tuple,
  tupleOf: tuple,
  recordOf: called({ roles: ["enumerated"], result: "shared" }),

  sequenceOf: called({ ...ofElements, starts: "elements" }),
  emptySequence: collection,
  generateSequence: called({ roles: ["seed", "setting"], result: "fresh", starts: "successors" }),
  sequence: called("unknown"),
  flow: called("unknown"),
  flowOf: called("unknown"),
  asFlow: called("unknown"),
  rangeTo: range("<="),
  until: range("<"),
  downTo: range(">="),

  compareValues: comparing,
  compareValuesBy: called({ roles: ["kept", "kept", "setting"], traits: ["comparesKeys"] }),
  coerceAtLeast: comparing,
  coerceAtMost: comparing,
  coerceIn: called({ roles: ["compared"], traits: ["throws"] }),
  not: called({ roles: ["kept"], composes: "functions" }),
  naturalOrder: called(ofComparators),
  reverseOrder: called(ofComparators),
  nullsFirst: called(ofComparators),
  nullsLast: called(ofComparators),
  compareBy: called({ ...ofSelectors, orders: "ascending" }),
  compareByDescending: called({ ...ofSelectors, orders: "descending" }),

  IllegalArgumentError: error,
  IllegalStateError: error,
  IndexOutOfBoundsError: error,
  NoSuchElementError: error,
  NumberFormatError: error,
  UnsupportedOperationError: error,
};

const withComparator = called({ ...ofComparators, receiver: "kept" });
const withSelector = (orders: "ascending" | "descending"): Entry =>
  called({ ...ofSelectors, receiver: "kept", orders });

export const comparatorMethods: Entries = {
  reversed: called({ ...ofComparators, receiver: "kept", orders: "reversed" }),
  thenWith: withComparator,
  thenComparator: withComparator,
  thenDescending: withComparator,
  thenBy: withSelector("ascending"),
  thenByDescending: withSelector("descending"),
};
