// Recognizes a store that puts a longer copy of a list back where the list came from.
//
//   all = all.concat(page);
//   groups[key] = groups[key] ? [...groups[key], row] : [row];
//   const group = groups.get(key) ?? []; groups.set(key, [...group, row]);
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import type { Compiler, Host } from "../../host.js";
import { copyAt, type Extension } from "../../recognize/extensions.js";
import { isSamePlace, placeOf, type Place, type Store } from "../../recognize/stores.js";
import { contains, listedElements, unwrap, wrapped } from "../../syntax/nodes.js";
import { isTested } from "./uses.js";

/** A longer copy of the list. */
export interface Growth extends Extension {
  readonly kind: "growth";
  /** What gives the list, without a default such as `?? []`. */
  readonly list: ts.Expression;
  /** The read of the place. */
  readonly read: Place;
  /** Whether that read stands in the declaration of a constant, which `list` names. */
  readonly isAliased: boolean;
}

/** What is stored, branch by branch. */
export type Stored =
  | Growth
  | { readonly kind: "choice"; readonly test: ts.Expression; readonly branches: readonly [Stored, Stored] }
  | { readonly kind: "other"; readonly node: ts.Expression };

export interface GrowingStore extends Store {
  readonly stored: Stored;
}

/** The parts of a stored value, outermost first. */
export function partsOf(stored: Stored): Stored[] {
  return stored.kind === "choice" ? [stored, ...stored.branches.flatMap(partsOf)] : [stored];
}

export const growthsIn = ({ stored }: GrowingStore): Growth[] =>
  partsOf(stored).filter((part) => part.kind === "growth");

/** The `list` of `list ?? []` and `list || []`. */
function withoutDefault(ts: Compiler, expression: ts.Expression): ts.Expression {
  const node = unwrap(ts, expression);
  if (!ts.isBinaryExpression(node) || listedElements(ts, node.right)?.length !== 0) return node;
  const { kind } = node.operatorToken;
  const isDefault = kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
  return isDefault ? unwrap(ts, node.left) : node;
}

/** The value of a constant that is declared just before the store, and that is only copied there, or tested. */
function valueOfAlias(host: Host, { node }: Store, name: ts.Expression): ts.Expression | undefined {
  const { ts } = host;
  const statement = wrapped(ts, node).parent;
  if (!ts.isIdentifier(name) || !ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent)) return undefined;
  const { statements } = statement.parent;
  const previous = statements[statements.indexOf(statement) - 1];
  const alias = previous && ts.isVariableStatement(previous) ? previous.declarationList.declarations.at(-1) : undefined;
  if (!alias?.initializer || !ts.isIdentifier(alias.name) || alias.name.text !== name.text) return undefined;
  const isOnlyCopied = referencesTo(host, alias)?.every(
    (use) => use === name || (contains(node, use) && isTested(ts, use)),
  );
  return isOnlyCopied ? withoutDefault(ts, alias.initializer) : undefined;
}

function storedBy(host: Host, store: Store, expression: ts.Expression): Stored {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (ts.isConditionalExpression(node)) {
    const branches = [storedBy(host, store, node.whenTrue), storedBy(host, store, node.whenFalse)] as const;
    return { kind: "choice", test: node.condition, branches };
  }
  const copy = copyAt(host, node);
  if (!copy || copy.copy === "object" || copy.additions.length === 0) return { kind: "other", node };
  const list = withoutDefault(ts, copy.accumulator);
  const aliased = store.place.kind === "variable" ? undefined : valueOfAlias(host, store, list);
  const read = placeOf(ts, aliased ?? list);
  if (!read || !isSamePlace(ts, read, store.place)) return { kind: "other", node };
  return { ...copy, kind: "growth", list, read, isAliased: aliased !== undefined };
}

/** Whether the value can be a longer copy of something. It needs no types. */
export function mayGrow(ts: Compiler, expression: ts.Expression): boolean {
  const node = unwrap(ts, expression);
  if (ts.isConditionalExpression(node)) return mayGrow(ts, node.whenTrue) || mayGrow(ts, node.whenFalse);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 1 && node.elements.some(ts.isSpreadElement);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee !== undefined && ts.isPropertyAccessExpression(callee) && callee.name.text === "concat";
}

export function asGrowing(host: Host, store: Store): GrowingStore | undefined {
  const growing = { ...store, stored: storedBy(host, store, store.value) };
  return growthsIn(growing).length > 0 ? growing : undefined;
}
