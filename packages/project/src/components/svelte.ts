// Outlines a Svelte component, with the project's own Svelte compiler. Svelte declares some variables by itself, such
// as `total` in `$: total = xs.sum()` and `$rows` for a store `rows`. The outline declares those in TypeScript, so that
// they have types.
import {
  assignmentsTo,
  declaredBy,
  importedBy,
  namesIn,
  shareName,
  typeParametersOf,
  withoutExport,
  type Outline,
  type Span,
  type Syntax,
} from "./outline.js";

interface Script {
  readonly content: Span & { readonly body: readonly Syntax[] };
  readonly attributes: readonly {
    readonly name: string;
    readonly value: true | readonly { readonly data: string }[];
  }[];
}

interface Root {
  readonly instance?: Script | null;
  readonly module?: Script | null;
}

/** The part of `svelte/compiler` that is used here. */
export interface SvelteCompiler {
  parse(text: string, options: { modern: true }): Root;
}

const styleContent = /(?<=^[ \t]*<style\b[^>]*>)[^]*?(?=<\/style\s*>)/gm;
const runeCall = /\$(state|derived|effect|props|bindable|inspect|host)\s*(?:[(<]|\.(?:by|raw|pre|id)\s*[(<])/g;

function parse(compiler: SvelteCompiler, text: string): Root {
  try {
    return compiler.parse(text, { modern: true });
  } catch {
    // The styles can be in a language that only a preprocessor reads.
    const withoutStyles = text.replace(styleContent, (styles) => " ".repeat(styles.length));
    return compiler.parse(withoutStyles, { modern: true });
  }
}

function attribute(script: Script | null | undefined, wanted: string): string | undefined {
  const value = script?.attributes.find(({ name }) => name === wanted)?.value;
  return value === true ? undefined : value?.[0]?.data;
}

/** The variables that `$: name = value` declares. Each has the type of its value. */
function reactiveDeclarations(text: string, statements: readonly Syntax[], known: Set<string>): string[] {
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  return statements.flatMap(({ label, body }) => {
    const { operator, left, right } = (label?.name === "$" && body?.expression) || {};
    if (operator !== "=" || !left || !right) return [];
    const names = namesIn(left);
    const fresh = names.filter((name) => !known.has(name) && !name.startsWith("$"));
    for (const name of fresh) known.add(name);
    const isWhollyFresh = fresh.length > 0 && fresh.length === names.length;
    if (isWhollyFresh) return `let ${textOf(left)} = $$later(() => (${textOf(right)}));`;
    return fresh.map((name) => `declare let ${name}: any;`);
  });
}

/** `$name` is the value of the store `name`, unless it is a rune. */
function storeValues(code: string, known: ReadonlySet<string>): string[] {
  const runes = new Set(Array.from(code.matchAll(runeCall), ([, name]) => name));
  const stores = [...known].filter((name) => code.includes(`$${name}`) && !runes.has(name));
  return stores.map((name) => `declare let $${name}: $$Value<typeof ${name}>;`);
}

/** A parent can pass any value of a prop's type, and `$:` and `$derived` run again after any assignment. */
function widenedIn(statements: readonly Syntax[]): Span[] {
  const variables = statements.map(withoutExport).filter(({ kind }) => kind === "let" || kind === "var");
  return variables
    .flatMap(({ declarations = [] }) => declarations)
    .flatMap(({ id, init }) => {
      const type = id?.type === "Identifier" ? id.typeAnnotation?.typeAnnotation : undefined;
      const canNarrow = type !== undefined && !/^TS(?:ArrayType|TypeLiteral|\w+Keyword)$/.test(type.type);
      return canNarrow && init ? { start: type.end, end: init.start } : [];
    });
}

/** The type of the component, as far as `bind:this` shows what it exports. */
function instanceOf(statements: readonly Syntax[]): string[] {
  const members = declaredBy(statements.filter(({ declaration }) => declaration && !/^TS/.test(declaration.type)));
  return [`export default class { ${members.map((name) => `declare ${name}: typeof ${name};`).join(" ")} }`];
}

export function outlineOfSvelte(compiler: SvelteCompiler, text: string): Outline | undefined {
  const { instance, module } = parse(compiler, text);
  const scripts = [module, instance].flatMap((script) => script ?? []);
  if (!scripts.some((script) => /^(?:ts|typescript)$/.test(attribute(script, "lang") ?? ""))) return undefined;

  const [shared, own] = [module?.content.body ?? [], instance?.content.body ?? []];
  if (shareName(shared, own)) return undefined;
  const statements = [...shared, ...own];
  const blocks = scripts.map(({ content: { start, end } }) => ({ start, end })).sort((a, b) => a.start - b.start);
  const code = blocks.map(({ start, end }) => text.slice(start, end)).join("\n");
  const known = new Set([...declaredBy(statements), ...importedBy(statements)]);
  const reactive = reactiveDeclarations(text, own, known);
  return {
    blocks,
    isTsx: false,
    widened: widenedIn(statements),
    declarations: [
      // It declares the runes.
      'import type {} from "svelte";',
      "declare function $$later<T>(value: () => T): T;",
      "type $$Value<Store> = Store extends { subscribe(run: (value: infer T) => void): unknown } ? T : any;",
      ...typeParametersOf(attribute(instance, "generics")),
      ...reactive,
      ...storeValues(code, known),
      ...assignmentsTo(statements),
      ...instanceOf(own),
    ],
  };
}
