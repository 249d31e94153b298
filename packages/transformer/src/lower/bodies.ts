// Puts the body of a callback or a loop into the surrounding code.
//
//   (x) => { if (x < 0) return 0; return x * 2; }      let result; if (x < 0) result = 0; else result = x * 2;
//
// A parameter stands for the value that it is given, and the body's own variables get names that hide nothing.
import type * as ts from "typescript";
import { isDeclaration, soleResultOf, type Binding, type Body, type InlineFunction } from "../recognize/callback.js";
import { declaredNames, findInside, walk } from "../syntax/nodes.js";
import { referencesIn, userExpr, withBindings, type Lowering } from "./context.js";
import { binary, conditional, nothing, variable } from "../ir/expressions.js";
import { expose, type Expr, type Reference, type Variable, type Window } from "../ir/ir.js";

/** A body that is being written, and what its names stand for so far. */
export interface Frame extends Lowering {
  readonly bindings: Map<Reference, Expr>;
  readonly body: Body;
}

function bind(frame: Frame, { name, references }: Binding, value: Expr): void {
  for (const node of [name, ...references]) frame.bindings.set(node, value);
}

function own(frame: Frame, binding: Binding): Variable {
  const declared = Object.assign(variable(binding.name.text, binding.assigned), { naming: "user" as const });
  bind(frame, binding, declared);
  return declared;
}

export function enter(lowering: Lowering, body: Body, known: Iterable<readonly [Reference, Expr]> = []): Frame {
  const frame = { ...withBindings(lowering, known), body };
  for (const local of body.locals ?? []) own(frame, local);
  return frame;
}

function bindName(frame: Frame, binding: Binding, value: Expr): void {
  if (binding.references.length === 0) return frame.code.evaluate(value);
  // React's compiler takes no closure over a loop's counter.
  const changes = value.kind === "variable" && (value.mutable || value.isCounter);
  if (value.kind !== "variable" || binding.assigned || (changes && binding.captured)) {
    frame.code.declare(own(frame, binding), value);
    return;
  }
  if (value.naming === "generated") Object.assign(value, { name: binding.name.text, naming: "user" });
  bind(frame, binding, value);
}

function bindingNamed({ bindings }: Body, name: ts.Identifier): Binding {
  const binding = bindings.get(name);
  if (!binding) throw new Error(`${name.text} is no variable of the body`);
  return binding;
}

/** Lets each use of a parameter stand for what it reads of a window, and says whether all could. */
function bindWindow(frame: Frame, name: ts.Identifier, window: Window): boolean {
  const uses = frame.plan.windowUses.get(name);
  if (!uses) return false;
  const replaced = uses.flatMap((use) => {
    const value = use.kind === "element" ? window.at(use.position) : window[use.kind];
    return value ? { node: use.node, value } : [];
  });
  if (replaced.length < uses.length) return false;
  for (const { node, value } of replaced) frame.bindings.set(node, value);
  return true;
}

/** The elements of a pair or a window for each name in `[a, b]`, if none of them has to be read from the array. */
function partsFor({ host: { ts } }: Frame, pattern: ts.BindingPattern, value: Expr): Expr[] | undefined {
  if (!ts.isArrayBindingPattern(pattern) || value.kind !== "variable" || pattern.elements.length === 0)
    return undefined;
  if (pattern.elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken)) return undefined;
  const parts = pattern.elements.map((_, position) => value.parts?.[position] ?? value.window?.at(position));
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** Gives a parameter its value. `exposes` says whether the body could change that value. */
export function bindParameter(
  frame: Frame,
  { name, initializer }: ts.ParameterDeclaration | ts.BindingElement | ts.VariableDeclaration,
  given: Expr,
  exposes: boolean,
): void {
  const {
    code,
    body,
    host: { ts },
  } = frame;
  const held = initializer && code.hold("given", given);
  const value = held ? conditional(binary(held, "===", nothing), userExpr(frame, initializer), held) : given;
  if (ts.isIdentifier(name)) {
    const binding = bindingNamed(body, name);
    if (value.kind === "variable" && value.window && bindWindow(frame, name, value.window)) return;
    if (exposes && binding.references.length > 0) expose(given);
    return bindName(frame, binding, value);
  }
  const parts = partsFor(frame, name, value);
  if (parts) {
    for (const [position, part] of parts.entries()) {
      const element = name.elements[position];
      if (element && ts.isBindingElement(element)) bindParameter(frame, element, part, exposes);
    }
    return;
  }
  if (exposes) expose(given);
  const declared = declaredNames(ts, name).map((identifier) => own(frame, bindingNamed(body, identifier)));
  const { references, operands } = referencesIn(frame, name);
  code.add({
    kind: "destructure",
    node: name,
    references,
    mutable: declared.some(({ mutable }) => mutable),
    operands: [value, ...operands],
    blocks: [],
  });
}

/** The inside of a callback whose parameters have these values, and whose body changes none of them. */
export function enterWith(lowering: Lowering, callback: InlineFunction, values: readonly Expr[]): Frame {
  const frame = enter(lowering, callback);
  callback.node.parameters.forEach((parameter, position) =>
    bindParameter(frame, parameter, values[position] ?? nothing, false),
  );
  return frame;
}

/** What a `return`, `break` or `continue` becomes, if it leaves the body. */
export type Jumps = (statement: ts.Statement) => (() => void) | undefined;

export function writeStatement(frame: Frame, node: ts.Statement, jumpsOf: Jumps): void {
  const {
    code,
    host: { ts },
  } = frame;
  const direct = jumpsOf(node);
  if (direct) return direct();
  const jumps = new Map<ts.Statement, () => void>();
  walk(node, (inner) => {
    if (ts.isReturnStatement(inner) || ts.isBreakOrContinueStatement(inner)) {
      const write = jumpsOf(inner);
      if (write) jumps.set(inner, write);
    }
    return !ts.isFunctionLike(inner);
  });
  code.add({
    kind: "user",
    node,
    ...referencesIn(frame, node),
    jumps: [...jumps.keys()],
    blocks: [...jumps.values()].map((write) => code.capture(write)),
  });
}

export function statementsOf({ host: { ts } }: Lowering, body: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(body) ? body.statements : [body];
}

/** Writes statements with which the callback ends. Its returns become `give`, and early ones if…else where they can. */
function writeEnding(
  frame: Frame,
  statements: readonly ts.Statement[],
  movable: boolean,
  give: (result: ts.Expression | undefined) => void,
  exit: () => void,
): void {
  const { code, host } = frame;
  const { ts } = host;
  const leaveWith = ({ expression }: ts.ReturnStatement): void => {
    give(expression);
    exit();
  };
  const jumpsOf: Jumps = (node) => (ts.isReturnStatement(node) ? () => leaveWith(node) : undefined);
  const branch = (inner: readonly ts.Statement[], isMovable: boolean) => (): void => {
    if (isMovable || !inner.some((statement) => isDeclaration(host, statement)))
      writeEnding(frame, inner, true, give, exit);
    else code.scope(() => writeEnding(frame, inner, false, give, exit));
  };
  for (const [position, statement] of statements.entries()) {
    if (ts.isReturnStatement(statement)) return give(statement.expression);
    const rest = statements.slice(position + 1);
    if (movable && ts.isIfStatement(statement)) {
      const [then, otherwise] = [
        statementsOf(frame, statement.thenStatement),
        statement.elseStatement && statementsOf(frame, statement.elseStatement),
      ];
      const splits = otherwise ? rest.length === 0 : then.some(ts.isReturnStatement);
      if (splits)
        return code.when(
          userExpr(frame, statement.expression),
          branch(then, false),
          otherwise ? branch(otherwise, false) : branch(rest, true),
        );
    }
    writeStatement(frame, statement, jumpsOf);
  }
  // A `finally` can cancel a return that has been given already.
  if (statements.some((statement) => findInside(statement, ts.isTryStatement))) give(undefined);
}

/** Writes all that comes before a callback's only result, and returns that result. */
export function writeUntilResult(frame: Frame, callback: InlineFunction): ts.Expression | undefined {
  const result = soleResultOf(frame.host, callback);
  const { body } = callback.node;
  if (result && frame.host.ts.isBlock(body))
    for (const statement of body.statements.slice(0, -1)) writeStatement(frame, statement, () => undefined);
  return result;
}

/** Writes a callback's body, and returns its result, if that is `wanted`. */
export function writeBody(frame: Frame, callback: InlineFunction, pure: boolean, wanted: boolean): Expr {
  const { code } = frame;
  const sole = writeUntilResult(frame, callback);
  if (sole) return userExpr(frame, sole, pure);
  const result = wanted ? code.variable("result") : undefined;
  const give = (node: ts.Expression | undefined): void => {
    const value = node ? userExpr(frame, node, pure) : nothing;
    if (result) code.assign(result, value);
    else code.evaluate(value);
  };
  const { statements } = callback.node.body as ts.Block;
  code.labelled((exit) => {
    if (callback.locals) writeEnding(frame, statements, true, give, exit);
    else code.scope(() => writeEnding(frame, statements, false, give, exit));
  });
  return result ?? nothing;
}
