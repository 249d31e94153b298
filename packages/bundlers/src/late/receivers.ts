// Tells from names alone whether a value can be a Set or a Map, where `map` and `filter` are kfuse's and not ECMAScript's.
import type { Syntax } from "./syntax.js";

const classes = ["Set", "Map", "SvelteSet", "SvelteMap"];

/** The names that a value is reached through: `tags` and `value` in `unref(tags).value`, and none inside a callback. */
function namesBehind(node: Syntax | null | undefined): string[] {
  if (!node) return [];
  if (node.type === "Identifier") return [node.name ?? ""];
  const { object, property, callee, expression, left, right, consequent, alternate, computed } = node;
  const parts = [
    object,
    computed ? undefined : property,
    callee,
    node.arguments?.[0],
    left,
    right,
    consequent,
    alternate,
  ];
  return [...parts, typeof expression === "object" ? expression : undefined].flatMap(namesBehind);
}

/** `known` has the names that types show to give a Set or a Map. Variables that start from one are added. */
export function collectionTest(
  nodes: readonly Syntax[],
  known: readonly string[],
): (value: Syntax | undefined) => boolean {
  const names = new Set([...classes, ...known]);
  const test = (value: Syntax | null | undefined): boolean => namesBehind(value).some((name) => names.has(name));
  for (const { id, init } of nodes) if (id?.name !== undefined && test(init)) names.add(id.name);
  return test;
}
