// The variables and parameters of a compiled component, and which of them a name stands for.
import { isSyntax, nodesOf, type Syntax } from "./syntax.js";

export interface Binding {
  readonly name: string;
  /** The function or block in which the name is seen. */
  readonly scope: Syntax;
  /** The parameter, or the left side of the declaration, that has the name. */
  readonly pattern: Syntax;
  /** Absent for a parameter. */
  readonly variable?: { readonly isConstant: boolean; readonly init: Syntax | null | undefined };
}

/** The names of keys and of default values are taken in too, which only makes less known. */
const namesIn = (pattern: Syntax): string[] => [...new Set(nodesOf(pattern).flatMap(({ name }) => name ?? []))];

function bindingsIn(scope: Syntax): Binding[] {
  // What it declares belongs to the module.
  if (scope.type === "ExportNamedDeclaration") return [];
  const bind = (pattern: Syntax, rest?: Pick<Binding, "variable">): Binding[] =>
    namesIn(pattern).map((name) => ({ name, scope, pattern, ...rest }));
  const statements = Object.values(scope).flat().filter(isSyntax);
  const imports = statements
    .flatMap(({ type, specifiers = [] }) => (type === "ImportDeclaration" ? specifiers : []))
    .flatMap(({ local }) => (local ? bind(local, { variable: { isConstant: true, init: undefined } }) : []));
  const variables = statements
    .map((statement) => statement.declaration ?? statement)
    .flatMap(({ kind, declarations = [] }) =>
      declarations.flatMap(({ id, init }) =>
        id ? bind(id, { variable: { isConstant: kind === "const", init } }) : [],
      ),
    );
  return [...(scope.params ?? []).flatMap((parameter) => bind(parameter)), ...imports, ...variables];
}

/** Gives the bindings around an identifier that have its name, innermost first. */
export function bindingFinder(nodes: readonly Syntax[]): (identifier: Syntax) => Binding[] {
  const bindings = nodes.flatMap(bindingsIn).reverse();
  return (use) =>
    bindings.filter(({ name, scope }) => name === use.name && scope.start <= use.start && use.end <= scope.end);
}
