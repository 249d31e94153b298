// What is left to do once a module is JavaScript, and a component's template has become code.
import { MappedText } from "@kfuse/transformer";
import type { Output } from "../core/result.js";
import { dispatching, methodCallsIn } from "./calls.js";
import { hoisterIn, hoistingImport, importOf } from "./hoisting.js";
import { standardCallTest, type KnownTypes } from "./receivers.js";
import { insertion, nodesOf, type Change, type Syntax } from "./syntax.js";

export interface LateWork {
  /** The names of the methods whose calls the compiler has not seen to. */
  readonly methods: ReadonlySet<string>;
  /** Those that the project declares on strings. */
  readonly onStrings?: ReadonlySet<string>;
  /** For a component, what shows that a call by one of those names is ECMAScript's. */
  readonly types?: KnownTypes;
  /** The name of the runtime's import, if it may have to come before `vi.hoisted`. */
  readonly runtime?: string | undefined;
}

function unusedName(code: string, preferred: string): string {
  return code.includes(preferred) ? unusedName(code, `${preferred}_`) : preferred;
}

function dispatchChanges(
  code: string,
  nodes: readonly Syntax[],
  { methods, onStrings, types }: LateWork,
  hoister?: string,
): Change[] {
  const isStandard = types && standardCallTest(nodes, types);
  const calls = methodCallsIn(nodes, methods, onStrings).filter(
    ({ name, member }) => !isStandard?.(member.object, name),
  );
  if (calls.length === 0) return [];
  const spelling = { runtime: unusedName(code, "_kfuse"), subject: unusedName(code, "_subject") };
  const changes = dispatching(code, calls, spelling);
  const isGuarded = changes.some(({ text }) => text.includes(spelling.subject));
  const header = importOf(spelling.runtime, "kfuse/support", hoister) + (isGuarded ? `var ${spelling.subject};` : "");
  const afterShebang = /^#!.*\r?\n/.exec(code)?.[0].length ?? 0;
  return [insertion(afterShebang, `${header}\n`), ...changes];
}

function inOrder(a: Change, b: Change): number {
  return a.start - b.start || Number(b.closes ?? false) - Number(a.closes ?? false) || a.end - b.end;
}

export function rewrite(path: string, code: string, tree: Syntax, work: LateWork): Output | undefined {
  const { runtime } = work;
  const nodes = nodesOf(tree);
  const hoister = hoisterIn(nodes);
  const changes = [
    ...dispatchChanges(code, nodes, work, hoister),
    ...(runtime && hoister ? hoistingImport(nodes, runtime, hoister) : []),
  ];
  if (changes.length === 0) return undefined;

  const result = new MappedText(code);
  let copied = 0;
  for (const { start, end, text, closes } of changes.sort(inOrder)) {
    result.copy(copied, start);
    result.write(text, closes ? start - 1 : start);
    copied = end;
  }
  result.copy(copied, code.length);
  return { code: result.toString(), map: result.toMap(path) };
}
