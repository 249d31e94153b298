// Finds the functions that a parameter can hold, where every call of its function is in view.
//
//   function firstWhere(rows, test) { return rows.filter(test).first(); }
//   firstWhere(rows, (row) => row.late);        `test` is this function
//   firstWhere(rows, isOpen);                   or this one
//
// The function must not be exported, and each use of its name must be a call. Then nobody else can call it.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { parametersOf } from "../../syntax/functions.js";
import { isFunctionLiteral, wrapped } from "../../syntax/nodes.js";
import { usesName } from "../../syntax/references.js";
import { isExposed, referencesTo } from "../variables.js";

/** The declaration of the only name that a function has. */
function onlyNameOf({ ts }: Host, declaration: ts.SignatureDeclaration): ts.Declaration | undefined {
  if (ts.isFunctionDeclaration(declaration)) return declaration;
  if (!isFunctionLiteral(ts, declaration) || declaration.name) return undefined;
  const { parent } = wrapped(ts, declaration);
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent : undefined;
}

function callsOf(host: Host, declaration: ts.SignatureDeclaration): ts.CallExpression[] | undefined {
  const { ts } = host;
  const name = onlyNameOf(host, declaration);
  // Through `arguments.callee`, a function can hand itself out.
  if (!name || isExposed(host, name) || usesName(host, "arguments", declaration)) return undefined;
  const uses = referencesTo(host, name)?.map((use) => wrapped(ts, use));
  const calls = uses?.flatMap((use) =>
    ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : [],
  );
  return calls?.length === uses?.length ? calls : undefined;
}

/** The arguments that a parameter is given, and its default. Undefined where there can be others, or there are none. */
export function argumentsFor(host: Host, parameter: ts.ParameterDeclaration): ts.Expression[] | undefined {
  const { ts } = host;
  const calls = parameter.dotDotDotToken ? undefined : callsOf(host, parameter.parent);
  if (!calls?.length) return undefined;
  const position = parametersOf(host, parameter.parent).indexOf(parameter);
  if (calls.some((call) => call.arguments.slice(0, position + 1).some(ts.isSpreadElement))) return undefined;
  const given = [...calls.map((call) => call.arguments[position]), parameter.initializer];
  const isUndefined = (node: ts.Node): boolean => {
    const symbol = ts.isIdentifier(node) ? host.checker.getSymbolAtLocation(node) : undefined;
    return symbol !== undefined && host.checker.isUndefinedSymbol(symbol);
  };
  const functions = given.flatMap((node) => (node && !isUndefined(node) ? node : []));
  return functions.length > 0 ? functions : undefined;
}
