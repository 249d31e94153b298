// Plans a flow's chain as one loop.
//
//   await asFlow(rows()).filter((f) => f.delay > 15).count()
//
// becomes
//
//   let count = 0;
//   for await (const f of rows()) count += (f.delay > 15) | 0;
//
// A flow runs element by element, so its stages always merge, whatever they do. `for await` closes its sources as the
// runtime does: innermost first, and before it goes on. Only the number of microtasks differs.
import type * as ts from "typescript";
import { combine } from "../../analysis/effects/index.js";
import { internalError, reason, type Reason } from "../../diagnostics/catalogue/reasons.js";
import type { Compiler, Host } from "../../host.js";
import type { Link } from "../../recognize/chain.js";
import { isFlowType } from "../../syntax/flows.js";
import { isInstalledFor } from "../../syntax/installed.js";
import { firstOf, lastOf } from "../../syntax/lists.js";
import { isAsync, isDeferred, wrapped } from "../../syntax/nodes.js";
import { isInReactComponent } from "../../syntax/react.js";
import { typeOf } from "../../syntax/type-of.js";
import { mostCopiesAt, vetoOn, type FilePlanning } from "../chains.js";
import { isReason, isValidLiteral } from "../stages.js";
import { about, copiesOf } from "../structure.js";
import type { ChainPlan, FlowSource, Segment, Stage } from "../types.js";
import { conversionAt, planFlowSource } from "./sources.js";
import { planFlowStage } from "./stages.js";

/** For ES2017, TypeScript writes `for await` with a helper, which a project may not have. React's compiler takes none. */
function takesForAwait(host: Host, node: ts.Node): boolean {
  const { ts, program } = host;
  const { target = ts.ScriptTarget.ES2018, importHelpers, noEmitHelpers } = program.getCompilerOptions();
  if (target < (importHelpers || noEmitHelpers ? ts.ScriptTarget.ES2018 : ts.ScriptTarget.ES2017)) return false;
  return !isInReactComponent(ts, node) || !isInstalledFor(host, node.getSourceFile(), "babel-plugin-react-compiler");
}

/** Whether the loop waits before it gives an element or ends, as the flow would have. */
function waitsFirst(planning: FilePlanning, { walked }: FlowSource, stages: readonly Stage[]): boolean {
  const mayBypass = ({ rule, operands }: Stage): boolean =>
    operands.some(({ role, node }) =>
      role === "count" ? rule.exits && !isValidLiteral(planning, node, "size") : role === "seed" && rule.copies,
    );
  return walked.flow.reading !== "sync" && !stages.some(mayBypass);
}

/** Whether nothing is left to run in the function once the statement has returned: no `finally`, loop or `using`. */
function endsFunction(ts: Compiler, statement: ts.Node): boolean {
  const isUsing = (sibling: ts.Statement): boolean =>
    ts.isVariableStatement(sibling) && (sibling.declarationList.flags & ts.NodeFlags.Using) !== 0;
  const { parent } = statement;
  if (ts.isFunctionLike(parent)) return true;
  const isPlain = ts.isIfStatement(parent) || (ts.isBlock(parent) && !parent.statements.some(isUsing));
  return isPlain && endsFunction(ts, parent);
}

/** At the top level, frameworks look for the `await` itself, so that stays. */
function awaiterOf(ts: Compiler, chain: ts.Expression): ts.Node | undefined {
  const owner = ts.findAncestor(chain.parent, (outer) => isDeferred(ts, outer));
  if (!owner || !ts.isFunctionLike(owner) || !isAsync(ts, owner)) return undefined;
  const { parent } = wrapped(ts, chain);
  if (ts.isAwaitExpression(parent)) return parent;
  return parent === owner || (ts.isReturnStatement(parent) && endsFunction(ts, parent)) ? chain : undefined;
}

/** The loop for the links after the last one that has none, and what is left to the runtime. */
function planLinks(planning: FilePlanning, links: readonly Link[], feedsLoop: boolean): Omit<ChainPlan, "links"> {
  const { host } = planning;
  const planned = links.map((link) => planFlowStage(planning, link));
  const reasons = planned.filter(isReason);
  const refuse = (refusal: Reason): Omit<ChainPlan, "links"> => ({ segments: [], reasons: [...reasons, refusal] });
  const stages = planned.slice(planned.findLastIndex(isReason) + 1).flatMap((stage) => (isReason(stage) ? [] : stage));
  if (stages.length === 0) return { segments: [], reasons };

  const [first, last] = [firstOf(stages), lastOf(stages)];
  const result = typeOf(host, last.link.node);
  const escapes = isFlowType(host, result, "FlowGrouping") || (isFlowType(host, result) && !feedsLoop);
  if (escapes) return refuse(about("sequence-escapes", last));
  if (copiesOf(stages) > mostCopiesAt(planning, last.link.node)) return refuse(about("too-large", last));
  const source = planFlowSource(planning, first.link.receiver);
  if (!source) return reasons.length > 0 ? { segments: [], reasons } : refuse(about("opaque-flow", first));

  const waits = waitsFirst(planning, source, stages);
  const segment: Segment = {
    source,
    stages,
    output: "other",
    run: combine(...stages.map(({ run }) => run)),
    lazy: true,
    flow: { waitsFirst: waits, awaiter: waits ? awaiterOf(host.ts, last.link.node) : undefined },
  };
  return { segments: [segment], reasons };
}

/** Where it `feedsLoop`, the chain is what a `for await` walks. */
export function planFlow(planning: FilePlanning, links: readonly Link[], feedsLoop = false): ChainPlan {
  const { host } = planning;
  const [first, last] = [firstOf(links), lastOf(links)];
  const conversion = conversionAt(host, first.receiver);
  const all = conversion ? [conversion, ...links] : links;
  const refusal =
    vetoOn(planning, links) ??
    (takesForAwait(host, last.node) ? undefined : reason("no-for-await", first.name, first.nameNode));
  if (refusal) return { links: all, segments: [], reasons: [refusal] };
  try {
    return { links: all, ...planLinks(planning, links, feedsLoop) };
  } catch (error) {
    return { links: all, segments: [], reasons: [internalError(error, last)] };
  }
}
