// Finds the calls in a compiled component that are sure to be ECMAScript's, from the types in its script.
//
//   _renderList($setup.rows, (row) => row.tags.map(f))
//
// If the script shows that `rows` is a `{ tags: string[] }[]`, this `map` stays as it is. What cannot be followed,
// such as a slot's prop, can be a Set. Its call is then settled at run time, which is right for an array too.
import type { DeclaredMethods, Shape, Shapes } from "@kfuse/transformer";
import { bindingFinder, type Binding } from "./bindings.js";
import { isSyntax, type Syntax } from "./syntax.js";

export interface KnownTypes {
  readonly standard: DeclaredMethods["standard"];
  readonly shapes: Shapes;
  /** The methods that the script calls on a value of no known type. */
  readonly untyped: readonly string[];
  /** The words of the markup. A variable that is not among them is the script's alone. */
  readonly words: ReadonlySet<string>;
}

const unknown: Shape = {};
const array: Shape = { kind: "array" };
const string: Shape = { kind: "string" };
const strings: Shape = { kind: "array", element: string };

const oneOf = (names: string, name: string | undefined): boolean => names.split(" ").includes(name ?? "");
const named = (shapes: Shapes | undefined, name: string | undefined): Shape | undefined =>
  shapes?.find(([other]) => other === name)?.[1];
const unwrapped = (shape: Shape): Shape => shape.held ?? shape;
const elementOf = (shape: Shape): Shape => unwrapped(shape).element ?? unknown;

/** `f` or `a.f`, if that is what the node calls. */
function calleeOf({ callee }: Syntax): string | undefined {
  return callee?.object?.name && !callee.computed ? `${callee.object.name}.${callee.property?.name}` : callee?.name;
}

function resultOfMethod(receiver: Shape, name: string | undefined): Shape | undefined {
  if (receiver.kind === "string") {
    if (name === "split") return strings;
    return oneOf("slice substring trim toLowerCase toUpperCase replace replaceAll", name) ? string : unknown;
  }
  if (receiver.kind !== "array") return undefined;
  if (oneOf("filter slice sort toSorted reverse toReversed", name)) return receiver;
  if (name === "join") return string;
  return oneOf("map flat flatMap concat", name) ? array : unknown;
}

/** The variable that a row of members and calls starts from. */
function rootOf(node: Syntax): Syntax {
  const head = node.object ?? node.callee ?? node.expression;
  return isSyntax(head) ? rootOf(head) : node;
}

class Receivers {
  private readonly bindingsOf: (identifier: Syntax) => Binding[];
  /** Without `<script setup>`, what a Vue template sees is not the script's variables. */
  private readonly isScriptSetup: boolean;

  constructor(
    private readonly nodes: readonly Syntax[],
    private readonly types: KnownTypes,
  ) {
    this.bindingsOf = bindingFinder(nodes);
    this.isScriptSetup = nodes.some(({ value }) => value === "__isScriptSetup");
  }

  /** Whether the compiler has seen the call, with its types. The frameworks' own variables start with `$` or `_`. */
  isInScript(receiver: Syntax, method: string): boolean {
    const { name } = rootOf(receiver);
    if (name === undefined || this.types.untyped.includes(method)) return false;
    return !/^[$_]/.test(name) && !this.types.words.has(name);
  }

  shapeOf(node: Syntax | null | undefined): Shape {
    if (!node) return unknown;
    if (node.type === "ArrayExpression") return array;
    if (node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string")) return string;
    if (node.type === "Identifier") return this.shapeOfName(node);
    if (node.type === "MemberExpression") return this.shapeOfMember(node);
    if (node.type === "CallExpression") return this.shapeOfCall(node);
    if (node.type === "LogicalExpression") return this.shapeOfEither(node.left, node.right);
    if (node.type === "ConditionalExpression") return this.shapeOfEither(node.consequent, node.alternate);
    return isSyntax(node.expression) ? this.shapeOf(node.expression) : unknown;
  }

  private shapeOfEither(...options: (Syntax | null | undefined)[]): Shape {
    const [kind, other] = options.map((option) => this.shapeOf(option).kind);
    return kind && kind === other ? { kind } : unknown;
  }

  private shapeOfMember({ object, property, computed }: Syntax): Shape {
    const name = computed ? property?.value : property?.name;
    if (typeof name !== "string") return elementOf(this.shapeOf(object));
    if (object?.name === "$setup" && this.isScriptSetup) return unwrapped(named(this.types.shapes, name) ?? unknown);
    const { held, members } = this.shapeOf(object);
    return (name === "value" ? held : undefined) ?? named(members, name) ?? unknown;
  }

  private shapeOfCall(call: Syntax): Shape {
    const { callee, arguments: [first] = [] } = call;
    const name = calleeOf(call);
    if (oneOf("_unref $.get $.ensure_array_like", name)) return unwrapped(this.shapeOf(first));
    if (oneOf("Object.values Object.entries Array.from", name)) return array;
    if (name === "Object.keys") return strings;
    if (oneOf("String JSON.stringify", name)) return string;
    const result = callee?.object && resultOfMethod(this.shapeOf(callee.object), callee.property?.name);
    if (result) return result;
    // Svelte reads some variables by calling them.
    const called = this.shapeOf(callee);
    return called.result ?? called;
  }

  private shapeOfName(identifier: Syntax): Shape {
    const { name } = identifier;
    if (oneOf("$props __props $$props", name)) return named(this.types.shapes, "$props") ?? unknown;
    const [binding, outer] = this.bindingsOf(identifier);
    const declared = named(this.types.shapes, name);
    if (!binding) return declared ?? unknown;
    if (declared && binding.variable && !outer && !this.isInBlock(binding)) return declared;

    const { pattern, variable } = binding;
    // Going back only, so that `const a = b, b = a` comes to an end.
    if (variable?.init && variable.init.end > identifier.start) return unknown;
    const whole = variable ? this.shapeOfVariable(variable) : this.shapeOfParameter(binding);
    if (pattern.type === "Identifier") return whole;
    const part = pattern.properties?.find(({ value }) => isSyntax(value) && value.name === name);
    return (part && !part.computed ? named(whole.members, part.key?.name) : undefined) ?? unknown;
  }

  /** Whether it is declared in a block of Svelte's markup, where `{@const}` can hide a prop that has no variable. */
  private isInBlock({ scope }: Binding): boolean {
    const isBlock = ({ type, params }: Syntax) =>
      type === "ArrowFunctionExpression" && params?.[0]?.name === "$$anchor";
    return this.nodes.some((node) => node.body === scope && isBlock(node));
  }

  private shapeOfVariable({ isConstant, init }: NonNullable<Binding["variable"]>): Shape {
    // For a server, Svelte writes `let row = each_array[i]`.
    return isConstant || init?.object?.name?.startsWith("each_array") ? this.shapeOf(init) : unknown;
  }

  /** That of a list's element, if the function is the body of a loop or an array's callback. */
  private shapeOfParameter({ scope, pattern }: Binding): Shape {
    const call = this.nodes.find((node) => node.arguments?.includes(scope));
    if (!call?.arguments) return unknown;
    const name = calleeOf(call);
    const position = scope.params?.indexOf(pattern);
    // $.each(anchor, flags, () => rows, key, ($$anchor, row) => …)
    const [first, , getter, , body] = call.arguments;
    if (name === "$.each" && scope === body && position === 1 && isSyntax(getter?.body))
      return elementOf(this.shapeOf(getter.body));
    if (position !== 0) return unknown;
    if (oneOf("_renderList _ssrRenderList", name)) return elementOf(this.shapeOf(first));
    const takesElement = oneOf("map flatMap filter find some every forEach", call.callee?.property?.name);
    return takesElement ? elementOf(this.shapeOf(call.callee?.object)) : unknown;
  }
}

/** Gives a test of whether `receiver.method(…)` is sure not to be a call of kfuse's. */
export function standardCallTest(
  nodes: readonly Syntax[],
  types: KnownTypes,
): (receiver: Syntax | undefined, method: string) => boolean {
  const receivers = new Receivers(nodes, types);
  const { standard } = types;
  return (receiver, method) => {
    if (!receiver || !Object.values(standard).some((names) => names.includes(method))) return false;
    if (receivers.isInScript(receiver, method)) return true;
    const { kind } = receivers.shapeOf(receiver);
    return kind !== undefined && standard[kind].includes(method);
  };
}
