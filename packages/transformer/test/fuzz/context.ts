// What the generator knows at one place in a program.
import type { Facts } from "./latitude.js";
import type { Settings } from "./settings.js";
import { number, type Shape } from "./shapes.js";

export interface Typed {
  readonly text: string;
  readonly shape: Shape;
}

/** Anything that can be read: `x`, but also `this.#x` or `Colour.red`. */
export interface Variable extends Typed {
  /** The identifier that it starts with, if that is not all of it. */
  readonly root?: string;
  readonly mutable?: boolean;
  /** It belongs to a function around the present one, so that writing it is an effect. */
  readonly captured?: boolean;
  /** It is named in an `export { … }`. */
  readonly listed?: boolean;
}

/** What the enclosing function and statements allow. */
export interface Place {
  /** Writes a statement that returns. Absent outside functions. */
  readonly leave?: () => string;
  readonly jumps: readonly string[];
  readonly labels: readonly string[];
  readonly awaits?: boolean;
  readonly yields?: boolean;
}

/** What a program is mostly about. Each chance is in percent, and applies wherever the thing can stand. */
export interface Temper {
  readonly impurity: number;
  /** The kinds of effect that it draws on. With few of them, more stages can share a loop. */
  readonly effects: readonly string[];
  /** The chance of the rarer forms of the language. */
  readonly variety: number;
  readonly absences: number;
  readonly accessors: number;
}

export interface Context extends Temper {
  readonly settings: Settings;
  /** The variables that can be read, innermost first. */
  readonly scope: readonly Variable[];
  /** The variables that the inputs and helpers can read. */
  readonly rootScope: readonly Variable[];
  /** The names that a declaration here would clash with, or hide from code that is written already. */
  readonly taken: readonly string[];
  readonly place: Place;
  /** How many chains enclose this place. */
  readonly depth: number;
  /** How many more of the rarer forms can nest here. */
  readonly room: number;
  /** The program's inputs, which stand before its chain and whose final state is compared. */
  readonly inputs: (Typed & { readonly declaration: string })[];
  readonly helpers: string[];
  /** The shared Sets and Maps that are a destination already. One that is filled while it is walked would never end. */
  readonly filled: Set<string>;
  readonly facts: Facts;
}

export const nowhere: Place = { jumps: [], labels: [] };
export const constant = (text: string, root?: string): Variable => ({ text, shape: number, root });
export const mutable = (text: string, root?: string): Variable => ({ text, shape: number, root, mutable: true });
const rootOf = ({ text, root }: Variable): string => root ?? text;

/** In a program that uses Vue, the array as one of Vue's. */
export const observed = ({ settings }: Context, array: string): string => (settings.vue ? `observed(${array})` : array);

export function declareInput(context: Context, shape: Shape, value: string, type?: string): string {
  const { inputs } = context;
  const initializer = shape.kind === "array" ? observed(context, value) : value;
  const text = `input${inputs.length}`;
  inputs.push({ text, shape, declaration: `const ${text}${type ? `: ${type}` : ""} = ${initializer};` });
  return text;
}

/** Where the names mean something that the generator does not read. */
export function without(context: Context, names: readonly string[]): Context {
  const scope = context.scope.filter((variable) => !names.includes(rootOf(variable)));
  return { ...context, scope, taken: [...context.taken, ...names] };
}

export function entering(context: Context, variables: readonly Variable[], hidden: readonly string[] = []): Context {
  const outer = without(context, [...variables.map(rootOf), ...hidden]);
  return { ...outer, scope: [...variables, ...outer.scope] };
}

export function inArrow(context: Context, place: Partial<Place> = {}): Context {
  const scope = context.scope.map((variable) => (variable.mutable ? { ...variable, captured: true } : variable));
  return { ...context, scope, place: { ...nowhere, ...place } };
}

/** `this` stands for all that a function binds anew: `super`, `arguments` and `new.target` too. */
export const inFunction = (context: Context, place?: Partial<Place>): Context =>
  inArrow(without(context, ["this"]), place);

export const atRoot = (context: Context): Context => ({ ...context, scope: context.rootScope, place: nowhere });
