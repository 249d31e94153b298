// What a framework's parser tells of a component, in a form that is the same for Vue and Svelte.

/** Positions in the component's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Outline {
  /** The contents of the script blocks, in order. */
  readonly blocks: readonly Span[];
  readonly isTsx: boolean;
  /** The `=`, with the space around it, of each variable whose first value must not narrow its type. */
  readonly widened: readonly Span[];
  /** TypeScript for what the framework declares without a word in the script. */
  readonly declarations: readonly string[];
}

/** A node in ESTree's form or in Babel's. Which fields it has depends on its type. */
export interface Syntax extends Span {
  readonly type: string;
  readonly name?: string;
  readonly kind?: string;
  readonly operator?: string;
  readonly id?: Syntax | null;
  readonly init?: Syntax | null;
  readonly label?: Syntax;
  readonly body?: Syntax;
  readonly expression?: Syntax;
  readonly left?: Syntax;
  readonly right?: Syntax;
  readonly local?: Syntax;
  readonly value?: Syntax;
  readonly argument?: Syntax;
  readonly callee?: Syntax;
  readonly declaration?: Syntax | null;
  readonly typeAnnotation?: Syntax;
  readonly declarations?: readonly Syntax[];
  readonly specifiers?: readonly Syntax[];
  readonly properties?: readonly Syntax[];
  readonly arguments?: readonly Syntax[];
  readonly elements?: readonly (Syntax | null)[];
}

/** The variables that a name or a pattern gives a value. */
export function namesIn(pattern: Syntax | null | undefined): string[] {
  if (!pattern) return [];
  if (pattern.type === "Identifier") return [pattern.name!];
  const parts = pattern.properties ?? pattern.elements ?? [pattern.left ?? pattern.value ?? pattern.argument];
  return parts.flatMap(namesIn);
}

export const withoutExport = (statement: Syntax): Syntax => statement.declaration ?? statement;

export function declaredBy(statements: readonly Syntax[]): string[] {
  const declarations = statements.map(withoutExport).flatMap((statement) => statement.declarations ?? statement);
  return declarations.flatMap(({ id }) => namesIn(id));
}

export function importedBy(statements: readonly Syntax[]): string[] {
  const imports = statements.filter(({ type }) => type === "ImportDeclaration");
  return imports.flatMap(({ specifiers = [] }) => specifiers.flatMap(({ local }) => namesIn(local)));
}

/** Whether a name means one thing in one block and another in the other, which one TypeScript file cannot show. */
export function shareName(first: readonly Syntax[], second: readonly Syntax[]): boolean {
  const hides = (inner: readonly Syntax[], outer: readonly Syntax[]): boolean => {
    const taken = new Set([...declaredBy(outer), ...importedBy(outer)]);
    return declaredBy(inner).some((name) => taken.has(name));
  };
  return hides(first, second) || hides(second, first);
}

/** A template can assign to these, so that no callback can rely on the type of their first value. */
export function assignmentsTo(statements: readonly Syntax[]): string[] {
  const variables = statements.map(withoutExport).filter(({ kind }) => kind === "let");
  return declaredBy(variables).map((name) => `() => { ${name} = ${name}; };`);
}

function typeParameterNames(list: string): string[] {
  let outermost = list.replace(/(["'`]).*?\1|=>/g, "");
  const brackets = /<[^<>]*>|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]/g;
  while (outermost.search(brackets) >= 0) outermost = outermost.replace(brackets, "");
  return outermost.split(",").flatMap((parameter) => /^\s*(?:const\s+)?([^\s=]+)/.exec(parameter)?.[1] ?? []);
}

/** Each type parameter of a component, as a name for its constraint. */
export function typeParametersOf(list: string | undefined): string[] {
  const names = typeParameterNames(list ?? "");
  if (names.length === 0) return [];
  return [
    `declare function $$constraints<${list}>(): [${names.join(", ")}];`,
    ...names.map((name, position) => `type ${name} = ReturnType<typeof $$constraints>[${position}];`),
  ];
}
