import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Trace } from "./effect.js";
import { isOfFamily } from "../../syntax/families.js";
import { libraryCallWhere, type LibraryCall } from "../calls/library.js";
import type { Handling } from "../../operations/behaviour.js";
import { heapLocation } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { readsLastMatch } from "../../syntax/rare-features.js";
import { quote } from "../../syntax/structure.js";
import { definitionOf } from "../variables.js";

function flagsOf(host: Host, pattern: ts.Expression): string | undefined {
  const { ts } = host;
  const node = definitionOf(host, pattern);
  if (!node) return undefined;
  if (ts.isRegularExpressionLiteral(node)) return node.text.slice(node.text.lastIndexOf("/") + 1);
  const call = libraryCallWhere(host, node);
  const [source, flags] = call && /^(new )?RegExp$/.test(call.name) ? call.operands : [];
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
  if (!isOfFamily(host, pattern, "string", "regexp"))
    return trace.giveUp(pattern, `matches with ${quote(pattern)}, which can run any code`);
  if (readsLastMatch(host)) return trace.giveUp(node, "sets `RegExp.$1` and the like, which the program reads");
  if (role === "regexp" && !isOfFamily(host, pattern, "regexp"))
    trace.throws(node, `compiles ${quote(pattern)}, which can be an invalid pattern`);
  if (isText || role === "separator") return;
  const flags = flagsOf(host, pattern);
  if (role === "globalPattern" && !flags?.includes("g"))
    trace.throws(node, `calls \`${name}\`, which throws unless the pattern is global`);
  if (flags === undefined || /[gy]/.test(flags)) {
    const description = `${flags === undefined ? "may move" : "moves"} the \`lastIndex\` of ${quote(pattern)}`;
    trace.write(heapLocation(ownerOf(host, pattern), ".lastIndex"), { node, description });
  }
}
