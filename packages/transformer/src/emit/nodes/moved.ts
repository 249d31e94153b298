// The user's code as TypeScript nodes. They are moved and not copied, because TypeScript resolves imports, const enums,
// private names and source positions through the nodes that it has parsed. Only the nodes on the way to a slot are
// rebuilt.
import type * as ts from "typescript";
import { isInPlace, replacementsIn, type Js, type Moved } from "../../ir/output.js";
import { shorthandKeyOf, walk } from "../../syntax/nodes.js";
import { takesCommentsIn } from "../comments.js";
import type { Building } from "./building.js";
import { carrierOf, oneWithCommentsOf, withCommentsOf } from "./comments.js";
import { withIdentityOf, withTypeOf } from "./identity.js";

type Replaced = Map<ts.Node, ts.Node | readonly ts.Node[]>;

/** What stands in a slot: one node, or any number of statements. */
function filling(building: Building, part: Js, slot: ts.Node): ts.Node | readonly ts.Node[] {
  const { ts, output } = building;
  if (isInPlace(part, slot)) {
    const built = building.inPlace(part);
    if (output.parenthesized.has(part)) return oneWithCommentsOf(building, slot, built);
    const comments = output.above.get(part);
    return comments ? [carrierOf(building, comments), built] : built;
  }
  if (!ts.isStatement(slot)) {
    const built = building.node(part);
    const isBare = part.kind === "block" || takesCommentsIn(ts, part, slot);
    return withTypeOf(building, slot, isBare ? built : oneWithCommentsOf(building, slot, built));
  }
  return withCommentsOf(building, slot, building.statements(part));
}

/** `{ x }` keeps its key when the variable `x` has another name. */
function longhand(
  { ts, factory }: Building,
  node: ts.Node,
  key: string,
  value: ts.Identifier,
  replaced: Replaced,
): ts.Node {
  const visit = (part: ts.Expression | undefined): ts.Expression | undefined =>
    part && ((replaced.get(part) as ts.Expression) ?? part);
  if (ts.isBindingElement(node))
    return factory.updateBindingElement(node, undefined, factory.createIdentifier(key), value, visit(node.initializer));

  const fallback = visit((node as ts.ShorthandPropertyAssignment).objectAssignmentInitializer);
  // Written plainly, this key would set the prototype.
  const name = key === "__proto__" ? factory.createComputedPropertyName(factory.createStringLiteral(key)) : key;
  return ts.setTextRange(
    factory.createPropertyAssignment(name, fallback ? factory.createAssignment(value, fallback) : value),
    node,
  );
}

function withChildren(building: Building, node: ts.Node, replaced: Replaced): ts.Node {
  const { ts, context } = building;
  const { name } = node as ts.NamedDeclaration;
  const value = name && (replaced.get(name) as ts.Identifier | undefined);
  const key = value && shorthandKeyOf(ts, name);
  if (key && key !== value.text) return longhand(building, node, key, value, replaced);
  const rebuilt = ts.visitEachChild(node, (child) => replaced.get(child) ?? child, context);
  return withIdentityOf(node, rebuilt);
}

/** Works from the slots outwards, since the way to one can be deeper than the stack. */
export function moved(building: Building, code: Moved): ts.Node {
  const { node, slots } = code;
  const replaced: Replaced = new Map(replacementsIn(code).map(([slot, part]) => [slot, filling(building, part, slot)]));
  const around = new Set<ts.Node>();
  for (const slot of slots) {
    for (let outer = slot.parent; outer !== node.parent && !around.has(outer); outer = outer.parent) around.add(outer);
  }
  const outermostFirst: ts.Node[] = [];
  walk(node, (inner) => {
    if (around.has(inner)) outermostFirst.push(inner);
    return around.has(inner);
  });
  for (const outer of outermostFirst.reverse()) replaced.set(outer, withChildren(building, outer, replaced));
  return (replaced.get(node) as ts.Node | undefined) ?? node;
}
