// The generator's model of a static type.
import ts from "typescript";

export interface Shape {
  /** "number", "array", "nullable" and so on; or one capital letter, which stands for any shape. */
  readonly kind: string;
  readonly parts: readonly Shape[];
}

export type Substitution = Record<string, Shape>;

export const shape = (kind: string, ...parts: Shape[]): Shape => ({ kind, parts });
export const nullable = (inner: Shape): Shape => (inner.kind === "nullable" ? inner : shape("nullable", inner));
export const present = (of: Shape): Shape => (of.kind === "nullable" ? of.parts[0]! : of);
export const number = shape("number");
export const string = shape("string");
export const box = shape("box");
export const numbers = shape("array", number);
export const pair = shape("tuple", number, number);

const isVariable = ({ kind }: Shape): boolean => kind.length === 1;
export const isCollection = ({ kind }: Shape): boolean =>
  /^(array|typedArray|set|map|deque|range|sequence|iterator|mixed)$/.test(kind);

export function elementOf({ kind, parts }: Shape): Shape {
  return kind === "map" ? shape("tuple", ...parts) : kind === "string" ? string : (parts[0] ?? number);
}

export function typeText({ kind, parts }: Shape): string {
  const [a, b] = parts.map(typeText);
  const texts: Record<string, string> = {
    array: `${a}[]`,
    set: `Set<${a}>`,
    map: `Map<${a}, ${b}>`,
    deque: `kt.ArrayDeque<${a}>`,
    sequence: `kt.Sequence<${a}>`,
    iterator: `Generator<${a}>`,
    grouping: `kt.Grouping<${a}, ${b}>`,
    tuple: `[${a}, ${b}]`,
    nullable: `(${a} | null | undefined)`,
    mixed: `(${a}[] | Set<${a}>)`,
    record: `Record<string, ${a}>`,
    box: "Box",
    typedArray: "Int8Array",
    range: "kt.Range<number>",
  };
  return texts[kind] ?? kind;
}

/** Binds the variables of the pattern, if the shape fits it. */
export function match(pattern: Shape, actual: Shape, bound: Substitution = {}): Substitution | undefined {
  if (isVariable(pattern)) return Object.assign(bound, { [pattern.kind]: actual });
  return pattern.kind === actual.kind && pattern.parts.every((part, n) => match(part, actual.parts[n]!, bound))
    ? bound
    : undefined;
}

export function substitute(pattern: Shape, bound: Substitution): Shape {
  if (isVariable(pattern)) return bound[pattern.kind] ?? number;
  const parts = pattern.parts.map((part) => substitute(part, bound));
  return pattern.kind === "nullable" ? nullable(parts[0]!) : shape(pattern.kind, ...parts);
}

const kindsByName: readonly (readonly [RegExp, kind: string, arity: number])[] = [
  [/^(Readonly)?Array$/, "array", 1],
  [/^Int8Array$/, "typedArray", 0],
  [/^(Readonly)?Set$/, "set", 1],
  [/^(Readonly)?Map$/, "map", 2],
  [/^ArrayDeque$/, "deque", 1],
  [/^Sequence$/, "sequence", 1],
  [/^Generator$/, "iterator", 1],
  [/^Range$/, "range", 0],
  [/^Grouping$/, "grouping", 2],
];

export function shapeOfType(checker: ts.TypeChecker, type: ts.Type): Shape {
  if (type.flags & ts.TypeFlags.NumberLike) return number;
  if (type.flags & ts.TypeFlags.StringLike) return string;
  if (type.isUnion() && checker.getNonNullableType(type) !== type)
    return nullable(shapeOfType(checker, checker.getNonNullableType(type)));
  const parts = (arity: number): Shape[] =>
    checker
      .getTypeArguments(type as ts.TypeReference)
      .slice(0, arity)
      .map((part) => shapeOfType(checker, part));
  if (checker.isTupleType(type)) return shape("tuple", ...parts(2));
  const name = type.getSymbol()?.name ?? "";
  if (name.length === 1) return shape(name);
  const known = kindsByName.find(([pattern]) => pattern.test(name));
  return known ? shape(known[1], ...parts(known[2])) : shape("unknown");
}
