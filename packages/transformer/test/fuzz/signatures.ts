// Asks the type checker how each rule of the table can be called, and what it then gives.
import ts from "typescript";
import { programOf, withStrings } from "../../../../test/support/compile.js";
import { operations, type Flavor } from "../../src/operations/index.js";
import type { Gives, Parameter, Role, Rule } from "../../src/operations/rule.js";
import { elementOf, number, shape, shapeOfType, string, typeText, type Shape } from "./shapes.js";
import { spellings } from "./spellings.js";

export interface Operation {
  readonly flavor: Flavor;
  readonly name: string;
  readonly rule: Rule;
}

export type Form = "method" | "function" | "property";

/** One well-typed way to call an operation. Its shapes use the variables below. */
export interface Signature extends Operation {
  readonly form: Form;
  readonly receiver: Shape;
  /** Whether callbacks that could give anything must give numbers here, as on a typed array. */
  readonly numeric: boolean;
  readonly destination: "list" | "map";
  readonly callbackParameters: readonly (readonly Shape[])[];
  readonly result: Shape;
}

type Attempt = Omit<Signature, "callbackParameters" | "result">;

export const table: readonly Operation[] = (["kfuse", "string", "builtin"] as const).flatMap((flavor) =>
  [...operations[flavor]].flatMap(([name, rules]) => rules.map((rule) => ({ flavor, name, rule }))),
);

export const titleOf = ({ flavor, name, rule }: Operation): string =>
  `${flavor} ${name}(${rule.parameters.map(({ role }) => role).join(", ")})${rule.on?.length === 1 ? ` on ${rule.on[0]}` : ""}`;

export function callText(name: string, form: Form, receiver: string, args: readonly string[], dot = "."): string {
  const write = spellings[name]?.write;
  if (write) return write(receiver, args);
  if (form === "function") return `kt.${name}(${[receiver, ...args].join(", ")})`;
  return `${receiver}${dot}${name}${form === "property" ? "" : `(${args.join(", ")})`}`;
}

/** The result of the callback in each position; E is an element, K a key, A an accumulator, D a destination and O an element of an argument. */
export const resultVariable = (position: number): string => "RSTUVW"[position]!;
const variables = [..."EKAORSTUVW"];
const [E, K] = [shape("E"), shape("K")];

/** For each kind of receiver, its shapes from the most general one on. */
const receivers: readonly (readonly Shape[])[] = [
  ...["array", "sequence", "set", "deque", "iterator", "mixed"].map((kind) =>
    [E, number, string, shape("array", E), shape("tuple", K, E)].map((element) => shape(kind, element)),
  ),
  ...[shape("typedArray"), shape("range"), string, shape("map", K, E), shape("grouping", E, K)].map((only) => [only]),
];

/** An argument that is read alongside the receiver can hold anything; one that is added or removed holds the receiver's elements. */
export const mixesElements = (rule: Rule): boolean => rule.pulls ?? false;

function probeArgument(
  parameter: Parameter,
  position: number,
  { flavor, rule, numeric, destination }: Attempt,
): string {
  if (parameter.role !== "callback") {
    const texts: Record<Role, string> = {
      count: "1",
      size: "1",
      position: "1",
      offset: "1",
      flag: "true",
      element: "element",
      scalar: "element",
      seed: "A",
      text: '""',
      layout: '{ prefix: "" }',
      type: "Number",
      number: "1",
      one: "1",
      list: "[element]",
      comparator: "() => 0",
      uniqueness: "() => true",
      collection: flavor === "string" ? '""' : mixesElements(rule) ? "[O]" : "[element]",
      destination: destination === "map" ? "new Map<unknown, unknown>()" : "D",
    };
    return texts[parameter.role];
  }
  const result = numeric ? "Number()" : resultVariable(position);
  const accumulator = rule.parameters.some(({ role }) => role === "seed") ? "A" : "accumulator";
  const bodies: Record<Gives, string> = {
    test: "Boolean()",
    any: result,
    nullable: `Boolean() ? ${result} : null`,
    number: "Number()",
    comparable: "Number()",
    iterable: `[${result}]`,
    pair: `[Number(), ${result}]`,
    accumulator,
    nothing: "{}",
  };
  return `(${parameter.takes.map((role) => (role === "accumulator" ? role : `${role}_`)).join(", ")}) => ${bodies[parameter.gives]}`;
}

function probeText(attempt: Attempt): string {
  const { name, form, receiver, rule } = attempt;
  const call = callText(
    name,
    form,
    "receiver",
    rule.parameters.map((parameter, position) => probeArgument(parameter, position, attempt)),
  );
  const element =
    receiver.kind === "map" ? "[K, E]" : typeText(receiver.parts[0] ?? (receiver === string ? string : number));
  return `(receiver: ${typeText(receiver)}, element: ${element}) => ${call};`;
}

function probe(attempts: readonly Attempt[]): Signature[] {
  const header = `import * as kt from "kfuse"; interface D extends Array<unknown> { D: 0 } declare const D: D; ${variables.map((name) => `interface ${name} { ${name}: 0 } declare const ${name}: ${name};`).join(" ")}`;
  const program = programOf([header, ...attempts.map(probeText)].join("\n"), withStrings);
  const [file, checker] = [program.getSourceFile(program.getRootFileNames()[0]!)!, program.getTypeChecker()];
  const rejected = new Set(
    program.getSemanticDiagnostics(file).map(({ start }) => file.getLineAndCharacterOfPosition(start!).line - 1),
  );
  const shapeAt = (node: ts.Node): Shape => shapeOfType(checker, checker.getTypeAtLocation(node));
  return file.statements.filter(ts.isExpressionStatement).flatMap(({ expression }, n) => {
    if (rejected.has(n)) return [];
    const { body } = expression as ts.ArrowFunction;
    const [callee, args] = ts.isCallExpression(body) ? [body.expression, [...body.arguments]] : [body, []];
    const isBuiltin =
      checker
        .getSymbolAtLocation(callee)
        ?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;
    const attempt = attempts[n]!;
    if (isBuiltin !== (attempt.flavor === "builtin")) return [];
    const callbackParameters = args
      .slice(attempt.form === "function" ? 1 : 0)
      .map((arg) => (ts.isArrowFunction(arg) ? arg.parameters.map(shapeAt) : []));
    return [{ ...attempt, callbackParameters, result: shapeAt(body) }];
  });
}

/** The attempts for one operation, form and kind of receiver: the general one, and those to try if it is rejected. */
function attemptsAt(operation: Operation): Attempt[][] {
  const { flavor, rule } = operation;
  const forms: Form[] =
    flavor === "kfuse" ? ["method", "function"] : operation.name === "length" ? ["property"] : ["method"];
  const destinations = rule.parameters.some(({ role }) => role === "destination")
    ? (["list", "map"] as const)
    : (["list"] as const);
  if (flavor === "string")
    return [[{ ...operation, form: "method", receiver: string, numeric: false, destination: "list" }]];
  // Kotlin's operations are also tried where the rule does not apply, since they must then be left alone.
  const isTried = (kind: string): boolean =>
    flavor === "builtin" || kind === "grouping" || rule.on?.includes("grouping")
      ? (rule.on?.some((one) => one === kind) ?? false)
      : true;
  return receivers
    .filter(([first]) => isTried(first!.kind))
    .flatMap((shapes) =>
      forms.flatMap((form) => {
        if (form !== "function" && shapes[0] === string) return [];
        const general: Attempt = { ...operation, form, receiver: shapes[0]!, numeric: false, destination: "list" };
        if (destinations.length > 1) return [destinations.map((destination) => ({ ...general, destination }))];
        if (rule.parameters.length === 0) return [shapes.map((receiver) => ({ ...general, receiver }))];
        return [flavor === "builtin" ? [general, { ...general, numeric: true }] : [general]];
      }),
    );
}

function spelledSignatures(operation: Operation): Signature[] {
  const { receivers, result, write } = spellings[operation.name]!;
  const { parameters } = operation.rule;
  return receivers.map((receiver) => ({
    ...operation,
    form: write ? "function" : "method",
    receiver,
    numeric: false,
    destination: "list",
    callbackParameters: parameters.map(() => [elementOf(receiver), number]),
    result: result(receiver, parameters.length),
  }));
}

function discover(): Map<Rule, Signature[]> {
  const isSpelled = ({ name }: Operation): boolean => Object.hasOwn(spellings, name);
  const groups = table.filter((operation) => !isSpelled(operation)).flatMap(attemptsAt);
  const general = probe(groups.map(([first]) => first!));
  const isSettled = ({ rule, form, receiver }: Attempt): boolean =>
    general.some((found) => found.rule === rule && found.form === form && found.receiver === receiver);
  const all = [
    ...table.filter(isSpelled).flatMap(spelledSignatures),
    ...general,
    ...probe(groups.flatMap(([first, ...rest]) => (isSettled(first!) ? [] : rest))),
  ];
  return new Map(table.map(({ rule }) => [rule, all.filter((signature) => signature.rule === rule)]));
}

let discovered: Map<Rule, Signature[]> | undefined;
export const signaturesOf = (rule: Rule): readonly Signature[] => (discovered ??= discover()).get(rule)!;

const selecting =
  /^(drop(Last)?(While)?|takeLast(While)?|last(OrNull)?|findLast(Index)?|indexOfLast|slice|at|windowed)$/;

/** Whether some of its input can go unvisited or unused, by position alone. */
export const leavesElementsUnused = ({ name, rule }: Operation): boolean => rule.exits === true || selecting.test(name);

/** Whether it wants the last match in what the runtime can only walk from the front. */
export const searchesFromEnd = ({ flavor, name, receiver }: Signature): boolean =>
  flavor !== "string" &&
  /^(last(OrNull)?|findLast|indexOfLast)$/.test(name) &&
  receiver.kind !== "array" &&
  receiver.kind !== "typedArray";
