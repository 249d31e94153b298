// Operations that read a collection, and have no loop.
import { positiveCount, type Behaviour } from "./behaviour.js";
import { called, type Entries, type Entry } from "./rule.js";

const reading = (behaviour?: Behaviour): Entry => called({ receiver: "walked", ...behaviour });
const building = (behaviour?: Behaviour): Entry => reading({ result: "fresh", ...behaviour });
const picking = (behaviour?: Behaviour): Entry => reading({ picks: true, ...behaviour });
const filling = (behaviour?: Behaviour): Entry =>
  reading({ roles: ["changed", "setting"], result: "firstArgument", ...behaviour });

const throws: Behaviour = { traits: ["throws"] };
const compares: Behaviour = { traits: ["comparesKeys"] };
const byKey: Behaviour = { roles: ["kept"] };
const withOthers: Behaviour = { roles: ["walked"] };
const bisects: Behaviour = { roles: ["compared", "setting"], traits: ["comparesKeys", "throws"] };
const reveals: Behaviour = { reveals: true };
const member: Behaviour = { member: true };

export const queries: Entries = {
  isNullOrEmpty: reading(),
  orEmpty: reading(reveals),
  ifEmpty: reading(reveals),
  noNullsOrNull: reading(reveals),
  sumBigInt: reading(),
  sumOfBigInt: reading(),
  lastIndexOf: reading(byKey),
  containsAll: reading(withOthers),
  contentEquals: reading(withOthers),
  isSorted: reading(compares),
  isSortedDescending: reading(compares),
  isSortedBy: reading(compares),
  isSortedByDescending: reading(compares),
  isSortedWith: reading(),
  binarySearch: reading(bisects),
  binarySearchBy: reading(bisects),

  reduceRight: picking(throws),
  reduceRightIndexed: picking(throws),
  reduceRightOrNull: picking(),
  reduceRightIndexedOrNull: picking(),
  maxWith: picking(throws),
  minWith: picking(throws),
  maxOfWith: picking(throws),
  minOfWith: picking(throws),
  maxWithOrNull: picking(),
  minWithOrNull: picking(),
  maxOfWithOrNull: picking(),
  minOfWithOrNull: picking(),
  random: picking({ traits: ["random", "throws"] }),
  randomOrNull: picking({ traits: ["random", "needsEnd"] }),

  shuffled: building({ traits: ["random"] }),
  slice: building({ ...withOthers, ...throws }),
  union: building(withOthers),
  intersect: building(withOthers),
  subtract: building(withOthers),
  lineSequence: building(),
  constrainOnce: building(member),
  step: building({ ...member, counts: positiveCount, steps: true }),

  get: picking({ ...member, ...throws }),
  containsKey: reading(byKey),
  containsValue: reading(byKey),
  getKey: picking(byKey),
  getOrDefault: picking(byKey),
  getOrElse: picking({ roles: ["kept", "setting"] }),
  getValue: picking({ ...byKey, traits: ["throws", "callsDefault"] }),
  toMutableMap: building(),
  inverse: building(throws),
  withDefault: called("unknown"),

  groupByTo: filling({ traits: ["changesInnerArrays"] }),
  aggregate: building(member),
  aggregateTo: filling(member),
  eachCountTo: filling(member),
  reduceTo: filling(member),
  foldTo: filling({ ...member, roles: ["changed", "seed", "setting"] }),
};
