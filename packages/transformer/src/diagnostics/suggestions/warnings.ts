// The mechanical fixes of warnings.
//
//   trips.groupBy((t) => [t.from, t.to])       trips.groupBy((t) => tupleOf(t.from, t.to))
//   visited.minus(to(1, 2))                    visited.minus([to(1, 2)])
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { isPrimitive } from "../../syntax/families.js";
import { isEsModule } from "../../syntax/javascript.js";
import { isDirective, listedElements, unwrap } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import type { Problem } from "../catalogue/errors.js";
import { suggestionTitles } from "../catalogue/slow.js";
import { methodCallAt, type MethodCall } from "../slow/lists.js";
import { insertAt, lineEndingOf, replace, type Suggestion, type TextEdit } from "./edits.js";
import { canRetypeKeys } from "./key-types.js";

/** The edits after which the name is kfuse's function at this place. Undefined where it is something else. */
function importOf(host: Host, name: string, place: ts.Node): TextEdit[] | undefined {
  const { ts, checker } = host;
  const file = place.getSourceFile();
  const existing = checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  if (existing) {
    const target = existing.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(existing) : existing;
    return target.name === name && isDeclaredBy(host, target, "kfuse") ? [] : undefined;
  }
  if (!isEsModule(ts, file)) return undefined;
  const imports = file.statements.filter(ts.isImportDeclaration);
  for (const { moduleSpecifier, importClause } of imports) {
    const isKfuse = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === "kfuse";
    const bindings = isKfuse && !importClause?.isTypeOnly ? importClause?.namedBindings : undefined;
    const last = bindings && ts.isNamedImports(bindings) ? bindings.elements.at(-1) : undefined;
    if (last) return [insertAt(last.end, `, ${name}`)];
  }
  const [line, ending] = [`import { ${name} } from "kfuse";`, lineEndingOf(file)];
  const above = imports.at(-1) ?? file.statements.findLast((statement) => isDirective(ts, statement));
  if (above) return [insertAt(above.end, ending + line)];
  // Below a `#!` line and the comments that head the file, but above one that belongs to the first statement.
  const [first] = file.statements;
  const comments = ts.getLeadingCommentRanges(file.text, 0) ?? [];
  const own = comments.findLast(({ pos }) => file.text.startsWith("/**", pos));
  return first && [insertAt(own?.pos ?? first.getStart(), line + ending)];
}

/** Their result does not have the keys in it. */
const dropsKeys: ReadonlySet<string> = new Set(["distinctBy", "distinctUntilChangedBy"]);

function recordFor(host: Host, body: ts.Expression, key: ts.ObjectLiteralExpression): TextEdit[] | undefined {
  const { ts } = host;
  const isPlain = (member: ts.ObjectLiteralElementLike): boolean =>
    (ts.isPropertyAssignment(member) || ts.isShorthandPropertyAssignment(member)) &&
    isPrimitive(host, typeOf(host, member.name));
  if (!key.properties.every(isPlain)) return undefined;
  // An assertion stays with the literal, so that the key keeps its type.
  if (ts.isParenthesizedExpression(body)) return [insertAt(body.getStart(), "recordOf")];
  return [insertAt(body.getStart(), "recordOf("), insertAt(body.end, ")")];
}

function tupleFor(host: Host, call: MethodCall, body: ts.Expression): TextEdit[] | undefined {
  const { ts } = host;
  const key = unwrap(ts, body);
  if (!listedElements(ts, key)?.every((part) => isPrimitive(host, typeOf(host, part)))) return undefined;
  // A type argument or a destination fixes the type of the keys.
  if (call.node.typeArguments || call.name.endsWith("To")) return undefined;
  if (!dropsKeys.has(call.name) && !canRetypeKeys(host, call.node)) return undefined;
  return [
    { start: body.getStart(), end: key.getStart() + 1, text: "tupleOf(" },
    { start: key.end - 1, end: body.end, text: ")" },
  ];
}

/** For a callback that gives an array or an object of primitives, written out. Any other part would still go by identity. */
function valueKeyFor(host: Host, callback: ts.Node): Suggestion | undefined {
  const { ts } = host;
  const call = methodCallAt(host, callback.parent);
  // `associate` is given a pair, of which only the first half is the key.
  if (!call || call.name === "associate" || call.name === "associateTo") return undefined;
  if (!ts.isArrowFunction(callback) || ts.isBlock(callback.body) || callback.type) return undefined;
  const { body } = callback;
  const key = unwrap(ts, body);
  const builder = ts.isObjectLiteralExpression(key) ? "recordOf" : "tupleOf";
  const edits = ts.isObjectLiteralExpression(key) ? recordFor(host, body, key) : tupleFor(host, call, body);
  const imports = edits && importOf(host, builder, callback);
  return edits && imports && { title: suggestionTitles.valueKey(builder), edits: [...imports, ...edits] };
}

export function suggestionForWarning(host: Host, { code, node }: Problem): Suggestion | undefined {
  if (code === "spread-tuple" && !host.ts.isSpreadElement(node))
    return { title: suggestionTitles.wrap(), edits: [replace(node, `[${node.getText()}]`)] };
  return code === "fresh-key" ? valueKeyFor(host, node) : undefined;
}
