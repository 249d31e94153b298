// Puts the body of a callback or a loop into the surrounding code.
import type * as ts from "typescript";
import { isDeclaration, soleResultOf, type Binding, type Body, type InlineFunction } from "../recognize/callback.js";
import { declaredNames, findInside, walk } from "../syntax/nodes.js";
import { referencesIn, userExpr, withBindings, type Lowering } from "./context.js";
import { binary, conditional, nothing, variable } from "../ir/expressions.js";
import { expose, type Expr, type Reference, type Variable } from "../ir/ir.js";
import { replacementsOf } from "./scalar-replacement.js";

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
    const binding = body.bindings.get(name)!;
    const loans = value.kind === "variable" && value.window && replacementsOf(frame, binding, value.window);
    if (loans) return loans.forEach(([use, lent]) => frame.bindings.set(use, lent));
    if (exposes && binding.references.length > 0) expose(given);
    return bindName(frame, binding, value);
  }
  const parts =
    ts.isArrayBindingPattern(name) && value.kind === "variable"
      ? name.elements.map((element, position) =>
          ts.isBindingElement(element) && element.dotDotDotToken
            ? undefined
            : (value.parts?.[position] ?? value.window?.at(position)),
        )
      : [];
  if (parts.length > 0 && parts.every((part) => part !== undefined)) {
    return name.elements.forEach(
      (element, position) => ts.isBindingElement(element) && bindParameter(frame, element, parts[position]!, exposes),
    );
  }
  if (exposes) expose(given);
  const declared = declaredNames(ts, name).map((identifier) => own(frame, body.bindings.get(identifier)!));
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
  const jumps: ts.Statement[] = [];
  walk(node, (inner) => {
    if ((ts.isReturnStatement(inner) || ts.isBreakOrContinueStatement(inner)) && jumpsOf(inner)) jumps.push(inner);
    return !ts.isFunctionLike(inner);
  });
  code.add({
    kind: "user",
    node,
    ...referencesIn(frame, node),
    jumps,
    blocks: jumps.map((jump) => code.capture(jumpsOf(jump)!)),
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
