// The mechanical fixes of warnings.
//
//   trips.groupBy((t) => [t.from, t.to])       trips.groupBy((t) => tupleOf(t.from, t.to))
//   visited.minus(to(1, 2))                    visited.minus([to(1, 2)])
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { isEsModule } from "../../syntax/javascript.js";
import { findInside, isDirective, listedElements, unwrap } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import type { Problem } from "../catalogue/errors.js";
import { suggestionTitles } from "../catalogue/slow.js";
import { insertAt, lineEndingOf, replace, type Suggestion, type TextEdit } from "./edits.js";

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

/** For a callback that gives an array or an object, written out, as the key. */
function valueKeyFor(host: Host, callback: ts.Node): Suggestion | undefined {
  const { ts } = host;
  const call = callback.parent;
  const name = ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) && call.expression.name.text;
  // `associate` is given a pair, of which only the first half is the key.
  const givesKey = name && name !== "associate" && name !== "associateTo";
  if (!givesKey || !ts.isArrowFunction(callback) || ts.isBlock(callback.body) || callback.type) return undefined;
  const key = unwrap(ts, callback.body);
  const parts = ts.isObjectLiteralExpression(key) ? [key] : listedElements(ts, key);
  const builder = ts.isObjectLiteralExpression(key) ? "recordOf" : "tupleOf";
  const imports = parts && importOf(host, builder, callback);
  // A literal inside the key would still be new each time.
  const isNested = (part: ts.Node): boolean =>
    part !== key && (ts.isArrayLiteralExpression(part) || ts.isObjectLiteralExpression(part));
  if (!parts || !imports || findInside(key, isNested, (part) => !ts.isCallExpression(part))) return undefined;
  const built = replace(callback.body, `${builder}(${parts.map((part) => part.getText()).join(", ")})`);
  return { title: suggestionTitles.valueKey(builder), edits: [...imports, built] };
}

export function suggestionForWarning(host: Host, { code, node }: Problem): Suggestion | undefined {
  if (code === "spread-tuple") return { title: suggestionTitles.wrap(), edits: [replace(node, `[${node.getText()}]`)] };
  return code === "fresh-key" ? valueKeyFor(host, node) : undefined;
}
