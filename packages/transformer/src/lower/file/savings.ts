// What stands for work that a loop would repeat. Its state is in a variable that is declared anew for each run of that loop.
import type * as ts from "typescript";
import { nothing, variable } from "../../ir/expressions.js";
import type { Expr, Variable } from "../../ir/ir.js";
import { js, type Js } from "../../ir/output.js";
import type { Saving } from "../../plan/savings/index.js";
import { blockAround, contains, repeaterAround, unwrap } from "../../source/syntax.js";
import { joined, type Anchor, type Rewriting, type Scope } from "./rewriting.js";
import { valueOf } from "./values.js";

/** No index pays for a list up to this length. */
const shortList = 16;

const binary = (left: Js, operator: "=" | "??=" | "&&" | ">", right: Js): Js => ({
  kind: "binary",
  operator,
  parts: [left, right],
});
const property = (object: Js, name: string): Js => ({ kind: "property", name, parts: [object] });
const literal = (value: string | number): Js => ({ kind: "literal", value, parts: [] });
const runtime = (name: string): Js => ({ kind: "runtime", name, parts: [] });

/** The place in front of the statement that holds one run of the owner, if variables can be declared there. */
function anchorFor({ host: { ts }, plan }: Rewriting, owner: ts.Node, scope: Scope): Anchor | undefined {
  const place = plan.placeOf(owner);
  if (plan.sealed.has(blockAround(ts, place))) return undefined;
  const boundary = repeaterAround(ts, place);
  const holds = (node: ts.Node): boolean => contains(node, place) && repeaterAround(ts, node) === boundary;
  return scope.anchors.findLast(({ nodes }) => nodes.some(holds));
}

function declare(anchor: Anchor, name: string): Variable {
  const temporary = variable(name, true);
  anchor.temporaries.push(temporary);
  return temporary;
}

function withBinding(scope: Scope, node: ts.Node, value: Expr): Scope {
  return { ...scope, bindings: joined(scope.bindings, new Map([[node, value]])) };
}

/** `list.length > 16 && (index ??= new SearchIndex(…)).covers(list) ? index.find(id) : list.find(…)` */
function searching(rewriting: Rewriting, saving: Saving & { kind: "search" }, scope: Scope, anchor: Anchor): Js {
  const { ts } = rewriting.host;
  const { link, method, test, rounds } = saving;
  const argument = link.args[0]!;
  const emit = (node: ts.Node): Js => rewriting.inline(node, scope);
  const use = (held: Variable): Js => valueOf(rewriting, held, scope);
  const held = ts.isIdentifier(unwrap(ts, link.receiver)) ? undefined : declare(anchor, "list");
  const list = (): Js => (held ? use(held) : emit(link.receiver));
  const firstList = held ? binary(list(), "=", emit(link.receiver)) : list();

  const index = declare(anchor, "index");
  const keyOf =
    test &&
    rewriting.inline(
      argument,
      withBinding(scope, test.comparison, rewriting.replacements.asItIs(test.key, scope.bindings)),
    );
  const expected = rounds
    ? [keyOf ?? valueOf(rewriting, nothing, scope), property(emit(rounds), "length")]
    : keyOf
      ? [keyOf]
      : [];
  const created = binary(use(index), "??=", js("new", runtime("SearchIndex"), ...expected));
  const isLong = binary(property(firstList, "length"), ">", literal(shortList));
  const isCovered = binary(isLong, "&&", js("call", property(created, "covers"), list()));
  const indexed = js("call", property(use(index), method), emit(test?.wanted ?? argument));
  return js(
    "conditional",
    isCovered,
    indexed,
    rewriting.rebuild(link.node, held ? withBinding(scope, link.receiver, held) : scope),
  );
}

function extending(
  rewriting: Rewriting,
  saving: Saving & { kind: "extension" },
  scope: Scope,
  anchor: Anchor | undefined,
): Js | undefined {
  const { accumulator, additions, copy } = saving;
  const emit = (node: ts.Node): Js => rewriting.inline(node, scope);
  let result = emit(accumulator);
  if (copy) {
    if (!anchor) return undefined;
    const held = anchor.copies.get(saving.owner) ?? declare(anchor, "copy");
    anchor.copies.set(saving.owner, held);
    const own = (): Js => valueOf(rewriting, held, scope);
    // `concat` copies only after its arguments have run, and they can change the seed.
    if (copy === "concat")
      return binary(own(), "=", js("call", runtime("concatOnce"), result, own(), ...additions[0]!.values.map(emit)));
    result = binary(own(), "??=", js(copy, js("spread", result)));
  }
  for (const addition of additions) {
    const key =
      addition.helper !== "define"
        ? []
        : [typeof addition.key === "string" ? literal(addition.key) : emit(addition.key)];
    result = js("call", runtime(addition.helper), result, ...key, ...addition.values.map(emit));
  }
  return result;
}

/** `plainly` writes the node as it would be with nothing saved. */
export function saved(rewriting: Rewriting, node: ts.Node, scope: Scope, plainly: () => Js): Js | undefined {
  const saving = rewriting.plan.savings.get(node);
  if (!saving) return undefined;
  const anchor = anchorFor(rewriting, saving.owner, scope);
  if (saving.kind === "extension") return extending(rewriting, saving, scope, anchor);
  if (!anchor) return undefined;
  if (saving.kind === "search") return searching(rewriting, saving, scope, anchor);
  return binary(valueOf(rewriting, declare(anchor, "invariant"), scope), "??=", plainly());
}
