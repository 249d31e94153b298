// Chooses what a segment's loop walks, which depends on its first stage: `Object.entries(o)` walks keys,
// `Array.from({ length })` counts, `[a, ...bs]` walks part after part, and any other stage walks its receiver.
import type * as ts from "typescript";
import { noEffect } from "../analysis/effects/index.js";
import type { Link } from "../recognize/chain.js";
import { callbacksOf } from "./callbacks.js";
import { readsInput } from "./merging.js";
import { withLeastHoleTest } from "./holes.js";
import { asCharacters, exposed, planSource } from "./sources.js";
import type { Part, Planning, Source, Stage } from "./types.js";

/** A spread chain that calls something, or only copies, adds its elements itself. Others are as fast as they are. */
function partOf({ host: { ts }, feed }: Planning, element: ts.Expression): Part {
  if (!ts.isSpreadElement(element)) return { node: element, feed: undefined };
  const { plain, absorbed } = feed(element.expression);
  const gains = (stage: Stage): boolean => callbacksOf(stage).length > 0 || stage.rule.walks === "live";
  // One copy more costs little beside a call of unknown code for each element.
  const joins =
    absorbed?.stages.some(gains) &&
    !absorbed.run.unknown &&
    !absorbed.stages.some(({ rule }) => rule.drains || rule.turns);
  return { node: element.expression, feed: { plain, absorbed: joins ? absorbed : undefined } };
}

/** If a link of the same chain makes the source, that is `producer`. */
export function planStart(planning: Planning, first: Stage, producer: Link | undefined): Source {
  const { effects } = planning;
  const { receiver: node, receiverKind, receiverType } = first.link;
  const { walks } = first.rule;
  if (walks === "keys") return { kind: "keys", node, walk: effects.ofEnumerating(node) };
  if (walks === "length") return { kind: "length", node, walk: noEffect };
  if (walks === "parts") {
    const parts = (node as ts.ArrayLiteralExpression).elements.map((element) => partOf(planning, element));
    return { kind: "parts", node, parts, walk: effects.ofEvaluation(node) };
  }
  const source = planSource(planning, node, producer, receiverType);
  if (receiverKind === "characters") return asCharacters(source);
  if (walks === "live" && source.kind === "collection") return { ...source, live: true };
  return readsInput(first) ? exposed(planning, source, first) : withLeastHoleTest(planning, source, first);
}
