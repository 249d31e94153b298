// Code that is right in Kotlin, compiles in TypeScript, and silently gives another answer. A false warning is worse
// than a missed one, so each check stays quiet unless it is sure.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { isSilenced } from "../../recognize/directives.js";
import type { Survey } from "../../recognize/index.js";
import { canUseRuntime } from "../../syntax/installed.js";
import { unwrap } from "../../syntax/nodes.js";
import { warning, type Warning } from "../catalogue/warnings.js";
import { callAt, type Call } from "./calls.js";
import { flatteningWarningOn } from "./flattening.js";
import { identityWarningOn, identityWarningOnGlobal } from "./identity-keys.js";
import { iteratorWarningOn } from "./iterators.js";
import { keyWarningOn, keyWarningOnGlobal } from "./keys.js";
import { membershipWarningsIn } from "./membership.js";
import { testWarningOn } from "./predicates.js";
import { pureTagWarningsIn } from "./pure-tags.js";
import { spreadWarningOn } from "./tuples.js";
import { wholeProgramWarningsIn } from "./whole-program.js";

function warningOnCall(host: Host, call: Call): Warning | undefined {
  return (
    keyWarningOn(host, call) ??
    identityWarningOn(host, call) ??
    testWarningOn(host, call) ??
    iteratorWarningOn(host, call) ??
    spreadWarningOn(host, call) ??
    flatteningWarningOn(host, call)
  );
}

function warningOn(host: Host, node: ts.CallExpression | ts.NewExpression): Warning | undefined {
  const call = callAt(host.ts, node);
  return (call && warningOnCall(host, call)) ?? keyWarningOnGlobal(host, node) ?? identityWarningOnGlobal(host, node);
}

/** A fault in a check must not cost the user a build. */
function safeWarningOn(host: Host, node: ts.CallExpression | ts.NewExpression): Warning | undefined {
  try {
    return warningOn(host, node);
  } catch (error) {
    return warning("internal-error", "", node, String(error));
  }
}

/**
 * Whether the node is inside `expect(…)` or `assert(…)`. A test may mean a look-up to fail, and says so if it is wrong.
 */
function isAsserted(ts: Compiler, node: ts.Node): boolean {
  const isNamed = (callee: ts.Expression, name: string): boolean => ts.isIdentifier(callee) && callee.text === name;
  function isAssertion(outer: ts.Node): boolean {
    if (!ts.isCallExpression(outer)) return false;
    const callee = unwrap(ts, outer.expression);
    if (ts.isPropertyAccessExpression(callee)) return isNamed(callee.expression, "assert");
    return isNamed(callee, "expect") || isNamed(callee, "assert");
  }
  const found = ts.findAncestor(node, (outer) => ts.isStatement(outer) || isAssertion(outer));
  return found !== undefined && !ts.isStatement(found);
}

/** One for each missing entry, since its fix mends all the calls. */
function missingTypes(host: Host, { file, undeclared }: Survey): Warning[] {
  const firsts = undeclared.filter((call) => call === undeclared.find(({ entry }) => entry === call.entry));
  return firsts.map(({ name, node, entry }) =>
    warning(canUseRuntime(host, file) ? "undeclared-method" : "missing-runtime", name, node, entry),
  );
}

/** In source order. */
export function findWarnings(host: Host, survey: Survey): Warning[] {
  const { ts, options } = host;
  const { file, invocations } = survey;
  if (options.warnings === false || file.fileName.includes("/node_modules/")) return [];

  const pitfalls = [
    ...invocations.flatMap((node) => safeWarningOn(host, node) ?? []),
    ...membershipWarningsIn(host, file),
    ...pureTagWarningsIn(host, file),
    ...wholeProgramWarningsIn(host, file),
  ];
  return [...pitfalls.filter(({ node }) => !isAsserted(ts, node)), ...missingTypes(host, survey)]
    .filter(({ node }) => !isSilenced(survey, node))
    .sort((a, b) => a.node.pos - b.node.pos);
}
