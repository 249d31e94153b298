// The variable that holds a growing list, or a record or Map of them, and the order in which its uses can run.
//
//   let all = [];
//   pages.forEach((page) => { all = all.concat(page); });    // repeats, and is over when the statement is
//   feed.on("page", (page) => { all = all.concat(page); });  // can run at any later time
//   return all;
import type * as ts from "typescript";
import { runsOnTheSpot } from "../../analysis/aliases/privacy.js";
import { bindingOf, canAliasParameters, isExposed, isVariable, referencesTo } from "../../analysis/variables.js";
import type { Compiler, Host } from "../../host.js";
import { findBindings } from "../../recognize/callback.js";
import { isEsModule } from "../../syntax/javascript.js";
import { contains, isDeferred, isDirective, isHoisted, repeaterAround, wrapped } from "../../syntax/nodes.js";
import { usesOfName } from "../../syntax/references.js";
import { hasFewRounds } from "../few-rounds.js";
import { foldAt, resultsOf } from "../folds.js";

export interface Holder {
  readonly name: ts.Identifier;
  /** The block or function in which it lives. */
  readonly scope: ts.Node;
  /** Its mentions. Those that pass a fold's accumulator on to the next round are left out. */
  readonly references: readonly ts.Identifier[];
  readonly initial: ts.Expression | undefined;
  /** Whether it is a fold's accumulator, so that its whole scope is one round of a loop. */
  readonly isAccumulator: boolean;
  /** The statement before which another variable can be declared that lives as long, if there is one. */
  readonly anchor: ts.Statement | undefined;
}

type Declared = Omit<Holder, "name">;

/** In sloppy code, `f.arguments[0]` gives what the parameter holds at that moment. */
function showsParameters(host: Host, { name }: ts.SignatureDeclaration): boolean {
  const { ts } = host;
  if (!name || !ts.isIdentifier(name) || isEsModule(ts, name.getSourceFile())) return false;
  const uses = usesOfName(host, name.text, name.getSourceFile());
  return !uses || uses.some(({ parent }) => ts.isPropertyAccessExpression(parent) && parent.name.text === "arguments");
}

function ofParameter(host: Host, parameter: ts.ParameterDeclaration, all: Holder["references"]): Declared | undefined {
  const { ts } = host;
  const scope = parameter.parent;
  const { body } = scope as ts.FunctionLikeDeclaration;
  if (!body || canAliasParameters(host, scope) || !all.every((use) => contains(body, use))) return undefined;
  if (showsParameters(host, scope)) return undefined;
  const call = wrapped(ts, scope).parent;
  const fold = ts.isCallExpression(call) ? foldAt(host, call) : undefined;
  const results = fold?.parameter === parameter ? resultsOf(ts, fold.callback) : [];
  const references = all.filter((use) => !results.includes(use));
  if (fold && results.length > 0 && references.length + results.length === all.length)
    return { scope, references, initial: fold.seed, isAccumulator: true, anchor: undefined };

  // The statements of a callback that is inlined need not stay statements.
  const statements = ts.isBlock(body) && !ts.isCallOrNewExpression(call) ? body.statements : [];
  const first = statements.find((statement) => !isDirective(ts, statement));
  const anchor = first && !ts.isBlock(first) ? first : undefined;
  return { scope, references: all, initial: undefined, isAccumulator: false, anchor };
}

function ofVariable(host: Host, variable: ts.VariableDeclaration, all: Holder["references"]): Declared | undefined {
  const { ts } = host;
  const anchor = variable.parent.parent;
  if (!ts.isVariableStatement(anchor)) return undefined;
  const scope = ts.isCaseOrDefaultClause(anchor.parent) ? anchor.parent.parent : anchor.parent;
  const declared = { scope, references: all, initial: variable.initializer, isAccumulator: false, anchor };
  if (!isHoisted(ts, variable.parent)) return declared;
  // A `var` will do where it could have been a `let`: no closure can use it early, or from an earlier round.
  const isInTime = (use: ts.Node): boolean =>
    ts.isFunctionLike(scope.parent)
      ? !repeatersIn(ts, scope, use).some(ts.isFunctionDeclaration)
      : !lasts(host, scope, use);
  const isAsLet = (use: ts.Node): boolean => contains(scope, use) && use.pos >= anchor.end && isInTime(use);
  return ts.isBlock(scope) && variable.initializer && all.every(isAsLet) ? declared : undefined;
}

/** The variable that a name refers to, if all its uses are in view. */
export function holderNamed(host: Host, use: ts.Identifier): Holder | undefined {
  const { ts } = host;
  const declarations = bindingOf(host, use)?.declarations ?? [];
  // In JavaScript, an assignment to a property counts as one more declaration.
  const [declaration, ...others] = declarations.filter((node) => !ts.isIdentifier(node));
  if (!declaration || others.length > 0 || !isVariable(host, declaration)) return undefined;
  const { name } = declaration;
  if (!ts.isIdentifier(name) || name.getSourceFile() !== use.getSourceFile()) return undefined;
  const references = isExposed(host, declaration) ? undefined : referencesTo(host, declaration);
  if (!references) return undefined;

  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const declared = ts.isParameter(root) ? ofParameter(host, root, references) : ofVariable(host, root, references);
  if (!declared || findBindings(host, [name], declared.scope).get(name)?.spelled) return undefined;
  if (root === declaration) return { ...declared, name };
  return declared.isAccumulator ? undefined : { ...declared, name, initial: undefined };
}

/** The loops, functions and classes between a node and the scope, innermost first. */
function repeatersIn(ts: Compiler, scope: ts.Node, node: ts.Node): ts.Node[] {
  const repeater = repeaterAround(ts, node);
  const isInside = repeater && ts.findAncestor(repeater.parent, (outer) => outer === scope);
  return isInside ? [repeater, ...repeatersIn(ts, scope, repeater)] : [];
}

/** Whether the node is in a closure that can run at any time once it has been made. */
export function lasts(host: Host, scope: ts.Node, node: ts.Node): boolean {
  const { ts } = host;
  return repeatersIn(ts, scope, node).some((outer) => isDeferred(ts, outer) && !runsOnTheSpot(host, outer));
}

/** Whether the node is likely to run many times in the variable's life. A module's own functions are no sign of that. */
export function repeats(host: Host, { scope, isAccumulator }: Holder, node: ts.Node): boolean {
  const { ts } = host;
  const isSign = (outer: ts.Node): boolean =>
    !ts.isSourceFile(scope) || !isDeferred(ts, outer) || ts.isCallExpression(wrapped(ts, outer).parent);
  const repeaters = [...repeatersIn(ts, scope, node).filter(isSign), ...(isAccumulator ? [scope] : [])];
  return repeaters.some((outer) => !hasFewRounds(host, outer));
}

/** Whether `node` can run after `use` has. */
export function canFollow(host: Host, { scope, isAccumulator }: Holder, node: ts.Node, use: ts.Node): boolean {
  const { ts } = host;
  if (isAccumulator || lasts(host, scope, node)) return true;
  const around = repeatersIn(ts, scope, use);
  if (around.some(ts.isFunctionDeclaration)) return true;
  const isOwnReturn = !around.some((outer) => isDeferred(ts, outer));
  const exit = isOwnReturn ? ts.findAncestor(use, ts.isStatement) : undefined;
  const isTried = ts.findAncestor(use, (outer) => (outer === scope ? "quit" : ts.isTryStatement(outer)));
  if (exit && ts.isReturnStatement(exit) && !isTried && !contains(exit, node)) return false;
  const rounds = ts.findAncestor(repeatersIn(ts, scope, node).at(-1) ?? node, ts.isStatement);
  return !rounds || use.pos < rounds.end;
}

/** Whether `use` runs about as often as `node`: both are in one round, and the use is in no branch of its own. */
export function accompanies({ ts }: Host, use: ts.Node, node: ts.Node): boolean {
  if (repeaterAround(ts, use) !== repeaterAround(ts, node)) return false;
  const statement = ts.findAncestor(use, ts.isStatement);
  if (!statement || contains(statement, node)) return true;
  return ts.isBlock(statement.parent) && contains(statement.parent, node);
}
