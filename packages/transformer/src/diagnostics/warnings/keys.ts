// Warns of a new array or object that is used as a key. Kotlin compares pairs, lists and data classes by content, but
// here such a value is equal only to itself.
//
//   points.groupBy((p) => [p.x, p.y])      every point gets a group of its own
//   visited.has([x, y])                    is always false
//
// The table below has the checks for each operation. fresh-values.ts tells which values are new.
import type * as ts from "typescript";
import { builtinNameOf } from "../../analysis/calls/library.js";
import type { Host } from "../../host.js";
import { operationNames } from "../../recognize/candidates.js";
import { isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import { warning, type Warning } from "../catalogue/warnings.js";
import { flavorOf, isSpelled, receiverKindOf, type Call } from "./calls.js";
import {
  freshElements,
  freshKeys,
  freshKeysListed,
  freshKeysReturned,
  freshListed,
  freshResults,
  freshValue,
  inquire,
  mayBeFresh,
  searches,
  type Fresh,
} from "./fresh-values.js";
import { isPlainData, shapeOf } from "./shapes.js";
import { usageOfExisting, usageOfNew, type Usage } from "./usage.js";

interface Suspect {
  readonly code: "fresh-key" | "fresh-search";
  readonly node: ts.Node;
  readonly fresh: Fresh;
}

type Check = (host: Host, call: Call) => Suspect | undefined;

const asKey = (node: ts.Node, fresh: Fresh | undefined): Suspect | undefined =>
  fresh && { code: "fresh-key", node, fresh };
const asSought = (node: ts.Node, fresh: Fresh | undefined): Suspect | undefined =>
  fresh && { code: "fresh-search", node, fresh };

/** How a key gets into its collection. */
interface Storing {
  /** Each key is written out, so that the author can see that they differ. */
  readonly isListed?: boolean;
  /** It goes into a built-in Set, which JavaScript programmers fill with objects that have an identity. */
  readonly isNativeSet?: boolean;
}

/** To store a fresh object is a mistake only if it stands for a value. */
function stored(host: Host, fresh: Fresh | undefined, usageOf: () => Usage, how: Storing = {}): Fresh | undefined {
  if (!fresh || !isPlainData(host, fresh)) return undefined;
  // A table of dates is read by comparing its keys, as in `day >= from`. A look-up of a new Date has a warning of its own.
  if (how.isListed && shapeOf(host, fresh) === "Date") return undefined;
  const usage = usageOf();
  const isObject = shapeOf(host, fresh) === "object";
  if (isObject && how.isNativeSet) return usage === "by key" ? fresh : undefined;
  return usage === "as a bag" && (isObject || how.isListed) ? undefined : fresh;
}

function storedBy(host: Host, node: ts.Expression, fresh: Fresh | undefined, how?: Storing): Fresh | undefined {
  return stored(host, fresh, () => usageOfNew(host, node), how);
}

const grouping: Check = (host, { name, args }) => {
  const selector = args[name.endsWith("To") ? 1 : 0];
  return selector && asKey(selector, freshResults(inquire(host, "until now"), selector));
};

const keying: Check = (host, { node, name, args }) => {
  const selector = args[name.endsWith("To") ? 1 : 0];
  const freshOf = ["associate", "associateTo"].includes(name) ? freshKeysReturned : freshResults;
  return selector && asKey(selector, storedBy(host, node, freshOf(inquire(host, "for good"), selector)));
};

const deduplicating: Check = (host, { nameNode, receiver, args }) =>
  args.length === 0 ? asKey(nameNode, freshElements(inquire(host, "until now"), receiver)) : undefined;

const collecting: Check = (host, { node, name, nameNode, receiver }) => {
  const freshOf = name === "toMap" ? freshKeys : freshElements;
  return asKey(nameNode, storedBy(host, node, freshOf(inquire(host, "for good"), receiver)));
};

const building: Check = (host, { node, name, receiver }) => {
  const freshOf = ["mapOf", "mutableMapOf"].includes(name) ? freshKeysListed : freshListed;
  return asKey(receiver, storedBy(host, node, freshOf(inquire(host, "for good"), node.arguments), { isListed: true }));
};

const adding: Check = (host, call) => {
  const { name, receiver, args } = call;
  const isNativeSet = name === "add";
  const key = args.length === (isNativeSet ? 1 : 2) ? args[0] : undefined;
  const fresh = key && freshValue(inquire(host, "for good"), key);
  if (!fresh || receiverKindOf(host, call) !== (isNativeSet ? "set" : "map")) return undefined;
  return asKey(
    key,
    stored(host, fresh, () => usageOfExisting(host, receiver), { isNativeSet }),
  );
};

const searchingForOne: Check = (host, { args: [sought] }) =>
  sought && asSought(sought, freshValue(inquire(host, "until now"), sought));

const searchingAmongFresh: Check = (host, { nameNode, receiver, args: [sought] }) => {
  const isValue = sought !== undefined && !isFunctionLiteral(host.ts, sought);
  return isValue ? asKey(nameNode, freshElements(inquire(host, "for good"), receiver)) : undefined;
};

const searchingForMany: Check = (host, { args: [sought] }) =>
  sought && asSought(sought, freshElements(inquire(host, "until now"), sought));

/** `minus` takes an array apart, and any other object whole. */
const subtracting: Check = (host, call) => {
  const suspect = searchingForOne(host, call);
  return suspect && ["object", "Date"].includes(shapeOf(host, suspect.fresh)) ? suspect : undefined;
};

const table: readonly (readonly [names: string, ...checks: Check[]])[] = [
  ["groupBy groupByTo groupingBy distinctBy distinctUntilChangedBy", grouping],
  ["associate associateTo associateBy associateByTo mapKeys mapKeysTo", keying],
  ["distinct distinctUntilChanged", deduplicating],
  ["toSet toMutableSet toMap union associateWith", collecting],
  ["setOf mutableSetOf setOfNotNull mapOf mutableMapOf", building],
  ["add set", adding],
  [`${[...searches].join(" ")} getOrPut getOrInsert getOrInsertComputed`, searchingForOne],
  ["includes indexOf lastIndexOf contains", searchingForOne, searchingAmongFresh],
  ["containsAll intersect subtract removeAll retainAll contentEquals", searchingForMany, searchingAmongFresh],
  ["minus", searchingForMany, subtracting],
];
/** A later row replaces an earlier one. */
const checksByName = new Map(table.flatMap(([names, ...checks]) => names.split(" ").map((name) => [name, checks])));

function warningOf(host: Host, name: string, { code, node, fresh }: Suspect): Warning {
  return warning(code, name, node, shapeOf(host, fresh));
}

export function keyWarningOn(host: Host, call: Call): Warning | undefined {
  const { name, args } = call;
  const checks = checksByName.get(name);
  // The type of an operation's receiver is cached already. For a `get` or a `has` it is not, so the spelling goes
  // first.
  const isSuspect = checks && (operationNames.has(name) || args.slice(0, 1).some((key) => mayBeFresh(host.ts, key)));
  if (!isSuspect || !flavorOf(host, call)) return undefined;
  // In a string, `contains` looks for a match of a regular expression, and not for the object.
  if (name === "contains" && receiverKindOf(host, call) === "string") return undefined;
  for (const check of checks) {
    const suspect = check(host, call);
    if (suspect) return warningOf(host, name, suspect);
  }
  return undefined;
}

function suspectOfGlobal(host: Host, node: ts.CallExpression | ts.NewExpression): Suspect | undefined {
  const { ts } = host;
  const [source, selector] = node.arguments ?? [];
  if (selector && isSpelled(ts, node.expression, "Map", "groupBy"))
    return asKey(selector, freshResults(inquire(host, "until now"), selector));

  const isNativeSet = isSpelled(ts, node.expression, "Set");
  if (!source || !(isNativeSet || isSpelled(ts, node.expression, "Map"))) return undefined;
  const fresh = (isNativeSet ? freshElements : freshKeys)(inquire(host, "for good"), source);
  const isListed = ts.isArrayLiteralExpression(unwrap(ts, source));
  return asKey(source, storedBy(host, node, fresh, { isListed, isNativeSet }));
}

/** For `new Set(…)`, `new Map(…)` and `Map.groupBy(…)`. */
export function keyWarningOnGlobal(host: Host, node: ts.CallExpression | ts.NewExpression): Warning | undefined {
  const suspect = suspectOfGlobal(host, node);
  const name = suspect && builtinNameOf(host, node.expression);
  return name ? warningOf(host, name, suspect) : undefined;
}
