// The effect of matching with a regular expression.
//
//   const word = /\w+/;      word.test(line)     is pure
//   const next = /\w+/g;     next.test(line)     writes `next.lastIndex`, so the order of the calls shows
//
// A pattern whose flags are not in view is taken to move its `lastIndex`.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import type { Handling } from "../../operations/behaviour.js";
import { isOfFamily } from "../../syntax/families.js";
import { readsLastMatch } from "../../syntax/rare-features.js";
import { heapLocation } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { libraryCallWhere, type LibraryCall } from "../calls/library.js";
import { definitionOf } from "../variables.js";
import type { Trace } from "./effect.js";

/** Undefined where the flags are not in view. */
function flagsOf(host: Host, pattern: ts.Expression): string | undefined {
  const { ts } = host;
  const node = definitionOf(host, pattern);
  if (!node) return undefined;
  if (ts.isRegularExpressionLiteral(node)) return node.text.slice(node.text.lastIndexOf("/") + 1);
  const call = libraryCallWhere(host, node);
  const [source, flags] = call && ["RegExp", "new RegExp"].includes(call.name) ? call.operands : [];
  if (flags) return ts.isStringLiteralLike(flags) ? flags.text : undefined;
  return source && isOfFamily(host, source, "string") && !ts.isSpreadElement(source) ? "" : undefined;
}

/** Matching with a regular expression or a string. */
export function match(
  host: Host,
  trace: Trace,
  { node, name }: LibraryCall,
  pattern: ts.Expression,
  role: Handling,
): void {
  const isText = isOfFamily(host, pattern, "string");
  if (isText && role !== "regexp") return;
  if (!isOfFamily(host, pattern, "string", "regexp")) return trace.giveUp(because("opaque-pattern", pattern, pattern));
  if (readsLastMatch(host)) return trace.giveUp(because("last-match", node));
  if (role === "regexp" && !isOfFamily(host, pattern, "regexp"))
    trace.throws(because("invalid-pattern", node, pattern));
  if (isText || role === "separator") return;
  const flags = flagsOf(host, pattern);
  if (role === "globalPattern" && !flags?.includes("g")) trace.throws(because("pattern-not-global", node, name));
  if (flags === undefined || /[gy]/.test(flags)) {
    const code = flags === undefined ? "may-move-last-index" : "moves-last-index";
    trace.write(heapLocation(ownerOf(host, pattern), ".lastIndex"), because(code, node, pattern));
  }
}
