// What ECMAScript's own functions do. Those that have a loop are described with it, in operations/builtins.ts.
//
//   ["repeat", { roles: ["setting"], counts: [0, 2 ** 16] }]
//
// says that `repeat` takes a plain value, and may throw unless that is known to be an integer within those bounds.
// operations/behaviour.ts explains each field. A function that is not listed has an unknown effect.
import type { Behaviour } from "../../operations/behaviour.js";
import { behaviours } from "../../operations/index.js";
import type { Family } from "../../syntax/families.js";

type Table = ReadonlyMap<string, Behaviour>;

/** Space-separated names, and the behaviour that they share. `name/2` is for calls with exactly two arguments. */
type RuleGroup = readonly [names: string, behaviour: Behaviour];

/** A later group replaces an earlier one of the same name. */
function rulesOf(shared: Behaviour, groups: readonly RuleGroup[]): Table {
  const table = new Map<string, Behaviour>();
  for (const [names, own] of groups) {
    const behaviour = { ...shared, ...own };
    for (const name of names.trim().split(/\s+/)) table.set(name, behaviour);
  }
  return table;
}

const arrayLength = [0, 2 ** 32 - 1] as const;
const errors = "Error TypeError RangeError SyntaxError ReferenceError EvalError URIError";
const typedArrays = `Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array
  BigInt64Array BigUint64Array`;

function prefixed(prefix: string, names: string): string {
  return names.replace(/\S+/g, (name) => prefix + name);
}

const looped: readonly RuleGroup[] = [...behaviours.builtin];
const iterators: RuleGroup = ["keys values entries", { result: "fresh", reveals: true }];

const indexed: readonly RuleGroup[] = [
  ...looped,
  iterators,
  ["reduceRight/2", { roles: ["setting", "seed"], accumulator: 0 }],
  ["reduceRight", { traits: ["throws"] }],
  ["lastIndexOf", { roles: ["kept", "setting"] }],
  ["toString", { traits: ["convertsKeys"] }],
  ["with", { roles: ["setting", "kept"], traits: ["throws"], result: "fresh" }],
  ["copyWithin", { receiver: "changed", result: "receiver" }],
  ["fill", { receiver: "changed", roles: ["kept", "setting"], result: "receiver" }],
];

const keyed: readonly RuleGroup[] = [
  iterators,
  ["has", { roles: ["kept"], stores: "nothing", searches: true }],
  ["get", { roles: ["kept"], stores: "nothing", gets: true }],
  ["forEach", { roles: ["setting", "kept"], discards: true }],
  ["add", { receiver: "changed", roles: ["kept"], result: "receiver" }],
  ["set", { receiver: "changed", roles: ["kept"], result: "receiver", stores: "second" }],
  ["delete clear", { receiver: "changed", roles: ["kept"], stores: "nothing" }],
];

const dateFields = "FullYear Month Date Hours Minutes Seconds Milliseconds";
const reader: Behaviour = { receiver: "walked" };
const primitive: Behaviour = { receiver: "kept", roles: ["converted"] };
const numeric = rulesOf(primitive, [
  ["valueOf toLocaleString/0", {}],
  ["toString", { roles: ["setting"], counts: [2, 36] }],
  ["toFixed toExponential", { roles: ["setting"], counts: [0, 100] }],
  ["toPrecision", { roles: ["setting"], counts: [1, 100] }],
  ["toLocaleString", { roles: ["setting"], traits: ["throws"] }],
]);

/** The methods of built-in values. One that is not listed is unknown. */
export const builtinMethods: Partial<Record<Family, Table>> = {
  array: rulesOf(reader, [
    ...indexed,
    ["toSpliced", { roles: ["setting", "setting", "kept"], result: "fresh" }],
    ["push", { receiver: "changed", roles: ["kept"], stores: "arguments" }],
    ["unshift pop shift", { receiver: "changed", roles: ["kept"] }],
    ["splice", { receiver: "changed", roles: ["setting", "setting", "kept"], result: "fresh" }],
  ]),
  typedArray: rulesOf(reader, [
    ...indexed,
    ["subarray", { reveals: true }],
    ["set", { receiver: "changed", roles: ["walked", "setting"], traits: ["throws"] }],
  ]),
  set: rulesOf(reader, [
    ...keyed,
    ["union intersection difference symmetricDifference", { roles: ["walked"], result: "fresh" }],
    ["isSubsetOf isSupersetOf isDisjointFrom", { roles: ["walked"] }],
  ]),
  map: rulesOf(reader, keyed),
  iterator: rulesOf(reader, [
    ...looped,
    ["next toArray", { result: "fresh" }],
    ["take drop", { counts: arrayLength, result: "fresh" }],
    ["flatMap flatMap/1", { traits: ["walksKeys"], result: "fresh" }],
  ]),
  string: rulesOf(primitive, [
    [
      `at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf padEnd padStart slice startsWith substr substring
      toLowerCase toUpperCase toString valueOf trim trimEnd trimStart trimLeft trimRight isWellFormed toWellFormed
      localeCompare/1 normalize/0 toLocaleLowerCase/0 toLocaleUpperCase/0`,
      {},
    ],
    ["localeCompare normalize toLocaleLowerCase toLocaleUpperCase", { roles: ["setting"], traits: ["throws"] }],
    ["repeat", { roles: ["setting"], counts: [0, 2 ** 16] }],
    ["split", { roles: ["separator", "setting"], result: "freshFromData", dense: true }],
    ["replace", { roles: ["pattern", "setting"] }],
    ["replaceAll", { roles: ["globalPattern", "setting"] }],
    ["search", { roles: ["regexp"] }],
    ["match", { roles: ["regexp"], result: "freshFromData" }],
    ["matchAll", { roles: ["globalPattern"], result: "fresh" }],
  ]),
  number: numeric,
  bigint: numeric,
  boolean: rulesOf(primitive, [["toString valueOf", {}]]),
  date: rulesOf(reader, [
    [`${prefixed("get", `${dateFields} Day Time TimezoneOffset`)} ${prefixed("getUTC", `${dateFields} Day`)}`, {}],
    [
      "valueOf toString toDateString toTimeString toUTCString toJSON toLocaleString/0 toLocaleDateString/0 toLocaleTimeString/0",
      {},
    ],
    ["toISOString toLocaleString toLocaleDateString toLocaleTimeString", { traits: ["throws"] }],
    [`${prefixed("set", `${dateFields} Time`)} ${prefixed("setUTC", dateFields)}`, { receiver: "changed" }],
  ]),
  regexp: rulesOf({ receiver: "pattern", roles: ["converted"] }, [
    ["test", {}],
    ["exec", { result: "fresh" }],
  ]),
  other: rulesOf({ receiver: "keyed", roles: ["converted"] }, [
    ["hasOwnProperty propertyIsEnumerable", {}],
    // The DOM's. Only a call of unknown effect can change what they give.
    ["getAttribute getAttributeNS hasAttribute hasAttributeNS hasAttributes hasChildNodes getElementById item", {}],
    ["contains isSameNode isEqualNode compareDocumentPosition getRootNode/0", {}],
    ["getAttributeNames", { result: "fresh", dense: true }],
    // A selector can be invalid.
    ["matches closest querySelector querySelectorAll", { traits: ["throws"] }],
  ]),
};

/** Global functions and constructors, by the way in which they are written. */
export const builtinFunctions = rulesOf({ roles: ["converted"] }, [
  [
    prefixed(
      "Math.",
      `abs acos acosh asin asinh atan atanh cbrt ceil clz32 cos cosh exp expm1 floor f16round fround log log10 log1p log2 round
    sign sin sinh sqrt tan tanh trunc`,
    ),
    { arity: 1 },
  ],
  ["Number String parseFloat isNaN isFinite Number.parseFloat Date.parse Symbol.for", { arity: 1 }],
  ["Math.atan2 Math.imul Math.pow parseInt Number.parseInt", { arity: 2 }],
  ["Math.max Math.min Math.hypot String.fromCharCode Date.UTC Symbol", {}],
  [
    "Boolean Array.isArray ArrayBuffer.isView Number.isFinite Number.isInteger Number.isNaN Number.isSafeInteger",
    { roles: ["kept"], arity: 1 },
  ],
  ["Object.is", { roles: ["kept"], arity: 2 }],
  ["BigInt encodeURI encodeURIComponent decodeURI decodeURIComponent atob btoa", { traits: ["throws"], arity: 1 }],
  ["String.fromCodePoint BigInt.asIntN BigInt.asUintN", { traits: ["throws"] }],
  ["Math.random", { traits: ["random"], arity: 0 }],
  ["Date Date.now performance.now", { traits: ["clock"], arity: 0 }],
  [prefixed("console.", "log info warn error debug"), { traits: ["logs"], forgets: true }],
  ["JSON.parse/1", { traits: ["throws"], result: "fresh" }],
  ["JSON.parse", { roles: ["converted", "setting"], traits: ["throws"] }],
  ["JSON.stringify", { roles: ["serialized", "setting"], traits: ["throws"] }],
  [
    "Object.keys Object.getOwnPropertyNames Object.getOwnPropertySymbols",
    { roles: ["keyed"], result: "fresh", dense: true, forgets: true },
  ],
  [
    "Object.hasOwn Object.prototype.hasOwnProperty.call Object.prototype.propertyIsEnumerable.call",
    { roles: ["keyed", "converted"], forgets: true },
  ],
  ["Object.getPrototypeOf Object.isFrozen Object.isSealed Object.isExtensible", { roles: ["keyed"] }],
  // It reads `Symbol.toStringTag`.
  ["Object.prototype.toString.call/1", { forgets: true }],
  ["Object/1", { roles: ["kept"] }],
  ["Object.values Object.entries", { roles: ["enumerated"], result: "fresh", dense: true, forgets: true }],
  ["Object.assign", { roles: ["assigned", "enumerated"], result: "firstArgument" }],
  ["Object.freeze", { roles: ["assigned"], result: "firstArgument" }],
  ["Object.create/1", { roles: ["kept"], result: "freshFromData" }],
  ["Object.fromEntries", { roles: ["walked"], traits: ["readsInnerArrays"], result: "fresh" }],
  ["Object.groupBy Map.groupBy Array.from", { roles: ["walked", "setting", "kept"], result: "fresh", dense: true }],
  ["Array.of", { roles: ["kept"], result: "fresh", dense: true }],
  ["Array", { roles: ["setting"], counts: arrayLength, result: "fresh" }],
  ["RegExp", { traits: ["throws"] }],
  [errors, { roles: ["converted", "enumerated"], result: "fresh" }],
]);

export const builtinConstructors = rulesOf({ result: "fresh" }, [
  ["Object/0", {}],
  ["Array", { counts: arrayLength }],
  ["Set WeakSet Map/0 WeakMap/0", { roles: ["walked"] }],
  ["Map WeakMap", { roles: ["walked"], traits: ["readsInnerArrays"] }],
  ["Date/1 Date/2 Date/3 Date/4 Date/5 Date/6 Date/7", { roles: ["converted"] }],
  ["Date", { roles: ["converted"], traits: ["clock"] }],
  ["RegExp", { roles: ["converted"], traits: ["throws"] }],
  [errors, { roles: ["converted", "enumerated"] }],
  [typedArrays, { roles: ["lengthOrContents"], counts: [0, 2 ** 24], result: "freshFromData" }],
]);
