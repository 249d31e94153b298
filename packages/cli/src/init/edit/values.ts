// Follows a config script's expressions to the literals that they come to, without running it.
import { descendants, type Node, type NodeOf, type Script } from "./script.js";
import { Unsafe } from "./text.js";

export type ObjectLiteral = NodeOf<"ObjectExpression">;

/** The helpers that give back the config that they are handed. */
const passesThrough = /^define(Config|Project)$/;

const isFunction = ({ type }: Node): boolean => /Function|Method$/.test(type);

export function exportedBy(script: Script): Node {
  const exported = script.nodes.flatMap((node): Node | [] => {
    if (node.type === "ExportDefaultDeclaration") return node.declaration;
    if (node.type === "TSExportAssignment") return node.expression;
    const isAssigned = node.type === "AssignmentExpression" && script.textOf(node.left) === "module.exports";
    return isAssigned ? node.right : [];
  });
  if (exported.length !== 1) throw new Unsafe("it does not have exactly one default export");
  return exported[0]!;
}

function declares(node: Node, name: string): boolean {
  const { id, params = [] } = node as { id?: Node | null; params?: Node[] };
  const names = [...(id ? [id] : []), ...params].flatMap((pattern) => descendants(pattern));
  return names.some((inner) => inner.type === "Identifier" && inner.name === name);
}

/** The value of a name that is declared once, and never assigned again. */
function valueNamed(script: Script, use: NodeOf<"Identifier">): Node {
  const { name } = use;
  const [declaration, other] = script.nodes.filter((node) => declares(node, name));
  const isAssigned = script.nodes.some(
    (node) => node.type === "AssignmentExpression" && script.textOf(node.left) === name,
  );
  if (declaration && !other && !isAssigned) {
    if (declaration.type === "FunctionDeclaration" && declaration.id?.name === name) return declaration;
    if (declaration.type === "VariableDeclarator" && declaration.id.type === "Identifier" && declaration.init)
      return declaration.init;
  }
  throw new Unsafe(`it does not show what ${name} is, on ${script.lineOf(use)}`);
}

/** What an expression can come to, behind names, assertions and conditions. */
export function valuesOf(script: Script, node: Node, seen: readonly Node[] = []): Node[] {
  if (seen.includes(node)) throw new Unsafe(`the value on ${script.lineOf(node)} depends on itself`);
  const follow = (inner: Node): Node[] => valuesOf(script, inner, [...seen, node]);
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "ParenthesizedExpression":
      return follow(node.expression);
    case "Identifier":
      return follow(valueNamed(script, node));
    case "ConditionalExpression":
      return [...follow(node.consequent), ...follow(node.alternate)];
    default:
      return [node];
  }
}

function resultsOf({ body }: NodeOf<"ArrowFunctionExpression" | "FunctionExpression" | "FunctionDeclaration">): Node[] {
  if (body.type !== "BlockStatement") return [body];
  const own = descendants(body, (inner) => !isFunction(inner));
  return own.flatMap((inner) => (inner.type === "ReturnStatement" ? (inner.argument ?? []) : []));
}

/** The objects behind a config, which may be a function that gives one, or an array of several. */
export function configsOf(script: Script, config: Node): ObjectLiteral[] {
  const found = new Set<ObjectLiteral>();
  const pending = new Set([config]);
  for (const next of pending) {
    for (const value of valuesOf(script, next)) {
      if (value.type === "ObjectExpression") found.add(value);
      else for (const part of partsOf(script, value)) pending.add(part);
    }
  }
  if (found.size === 0) throw new Unsafe("it holds no config object");
  return [...found];
}

function partsOf(script: Script, value: Node): Node[] {
  switch (value.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
      return resultsOf(value);
    case "ArrayExpression":
      return value.elements.filter((element) => element !== null);
    case "CallExpression": {
      const callee = script.textOf(value.callee);
      if (passesThrough.test(callee)) return value.arguments.slice(0, 1);
      // These join the lists of plugins.
      if (callee === "mergeConfig") return value.arguments.slice(1, 2);
      if (callee === "merge" && script.mentions(/^webpack-merge$/)) return value.arguments.slice(-1);
      throw new Unsafe(`its config comes from a call of ${callee}, on ${script.lineOf(value)}`);
    }
    default:
      throw new Unsafe(`its config is worked out on ${script.lineOf(value)}`);
  }
}

function keyOf(member: ObjectLiteral["properties"][number]): string | undefined {
  if (member.type === "SpreadElement") return undefined;
  if (member.key.type === "StringLiteral") return member.key.value;
  return member.key.type === "Identifier" && !member.computed ? member.key.name : undefined;
}

/** The value that an object ends up with under `key`, in the object itself or in one that it spreads. */
export function memberOf(script: Script, object: ObjectLiteral, key: string): Node | undefined {
  const assigned = script.nodes.find(
    (node) => node.type === "AssignmentExpression" && script.textOf(node.left).endsWith(`.${key}`),
  );
  if (assigned) throw new Unsafe(`it assigns ${key} on ${script.lineOf(assigned)}`);

  for (const member of object.properties.toReversed()) {
    const name = keyOf(member);
    if (name === key && member.type === "ObjectProperty") return member.value;
    if (name !== undefined && name !== key) continue;
    const [spread, other] = member.type === "SpreadElement" ? valuesOf(script, member.argument) : [];
    if (spread?.type !== "ObjectExpression" || other) throw new Unsafe(`${script.lineOf(member)} may set ${key}`);
    const inner = memberOf(script, spread, key);
    if (inner) return inner;
  }
  return undefined;
}

/** The array literals that a list can come to. A `.filter(Boolean)` after one is looked through. */
export function arraysOf(script: Script, list: Node): NodeOf<"ArrayExpression">[] {
  return valuesOf(script, list).flatMap((value) => {
    if (value.type === "ArrayExpression") return value;
    const isFiltered = value.type === "CallExpression" && /\.filter\(Boolean\)$/.test(script.textOf(value));
    if (isFiltered && value.callee.type === "MemberExpression") return arraysOf(script, value.callee.object);
    throw new Unsafe(`the list on ${script.lineOf(value)} is not written out`);
  });
}
