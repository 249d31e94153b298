// A config script's syntax, and where its nodes are in the text. magicast only parses: its printer would lay code out anew.
import { parseModule, type ASTNode } from "magicast";
import { afterComments, insertion, newLineOf, Unsafe, type Edit, type List, type Span } from "./text.js";

export type Node = ASTNode;
export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

const notSyntax = new Set(["loc", "original", "tokens", "comments", "leadingComments", "trailingComments"]);

function childrenOf(node: Node): Node[] {
  const values = Object.entries(node).flatMap(([key, value]: [string, unknown]) => (notSyntax.has(key) ? [] : value));
  return values.filter((value): value is Node => typeof (value as Partial<Node> | null)?.type === "string");
}

/** The node and all inside it, but nothing inside those that `enters` turns down. */
export function descendants(node: Node, enters: (node: Node) => boolean = () => true): Node[] {
  return [node, ...(enters(node) ? childrenOf(node).flatMap((child) => descendants(child, enters)) : [])];
}

function parsed(text: string): NodeOf<"Program"> {
  try {
    // magicast evens out white space before it parses. With none to even out, its positions hold for the text itself.
    const even = text.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n").replace(/[^\S\n]/g, " ");
    return parseModule(even).$ast as NodeOf<"Program">;
  } catch (error) {
    throw new Unsafe(`it cannot be parsed: ${(error as Error).message}`);
  }
}

function isRequire(node: Node): node is NodeOf<"CallExpression"> {
  return node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
}

export class Script {
  readonly program: NodeOf<"Program">;
  readonly nodes: readonly Node[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.program = parsed(text);
    this.nodes = descendants(this.program);
  }

  spanOf({ start, end }: Node): Span {
    return { start: start!, end: end! };
  }

  /** As in "line 3". */
  lineOf({ start }: Node): string {
    return `line ${this.text.slice(0, start!).split(/\r\n|\n|\r/).length}`;
  }

  textOf(node: Node): string {
    const { start, end } = this.spanOf(node);
    return this.text.slice(start, end);
  }

  listOf(node: NodeOf<"ArrayExpression" | "ObjectExpression">): List {
    const items: readonly (Node | null)[] = node.type === "ArrayExpression" ? node.elements : node.properties;
    if (items.includes(null)) throw new Unsafe(`the array on ${this.lineOf(node)} has a hole`);
    return { ...this.spanOf(node), items: items.map((item) => this.spanOf(item!)) };
  }

  /** Whether it has such a string, and not merely in a comment. */
  mentions(pattern: RegExp): boolean {
    return this.nodes.some((node) => node.type === "StringLiteral" && pattern.test(node.value));
  }

  /** The module that an import, a `require` or an `import()` loads. */
  loadedBy(node: Node): string | undefined {
    if (node.type === "ImportDeclaration") return node.importKind === "type" ? undefined : node.source.value;
    if (node.type === "AwaitExpression") return this.loadedBy(node.argument);
    const loads = node.type === "CallExpression" && (node.callee.type === "Import" || isRequire(node));
    const [source] = node.type === "ImportExpression" ? [node.source] : loads ? node.arguments : [];
    return source?.type === "StringLiteral" ? source.value : undefined;
  }

  imports(): string[] {
    return [...new Set(this.nodes.flatMap((node) => this.loadedBy(node) ?? []))];
  }

  /** The names that it gives to these modules, or to their exports. */
  namesFor(isWanted: (specifier: string) => boolean): string[] {
    const loadsOne = (node: Node): boolean => {
      const specifier = this.loadedBy(node.type === "MemberExpression" ? node.object : node);
      return specifier !== undefined && isWanted(specifier);
    };
    const bound = this.nodes.flatMap((node): Node[] => {
      if (node.type === "ImportDeclaration") return loadsOne(node) ? node.specifiers.map(({ local }) => local) : [];
      return node.type === "VariableDeclarator" && node.init && loadsOne(node.init) ? descendants(node.id) : [];
    });
    return bound.flatMap((node) => (node.type === "Identifier" ? node.name : []));
  }

  /** In the quotes that the file uses. */
  quoted(value: string): string {
    const first = this.nodes.find((node) => node.type === "StringLiteral");
    const quote = first ? this.textOf(first)[0]! : '"';
    return quote + JSON.stringify(value).slice(1, -1) + quote;
  }

  freshName(preferred: string): string {
    const names = new Set(this.nodes.flatMap((node) => (node.type === "Identifier" ? node.name : [])));
    let name = preferred;
    for (let suffix = 2; names.has(name); suffix++) name = `${preferred}${suffix}`;
    return name;
  }

  /** What ends a statement in this file. */
  get semicolon(): string {
    return this.program.body.some((statement) => this.textOf(statement).endsWith(";")) ? ";" : "";
  }

  isModule(): boolean {
    if (/\.m[jt]s$/.test(this.path) || this.program.body.some(({ type }) => /^(Import|Export)/.test(type))) return true;
    return !/\.c[jt]s$/.test(this.path) && !/\bmodule\.exports\b|\bexport\s*=|\brequire\(/.test(this.text);
  }

  /** Imports the entry's default export, after the imports that the file starts with. */
  importing(name: string, entry: string): Edit {
    const { text, program } = this;
    const isModule = this.isModule();
    const specifier = this.quoted(entry);
    const line = isModule ? `import ${name} from ${specifier}` : `const ${name} = require(${specifier})`;

    const isImport = (statement: Node): boolean =>
      statement.type === "ImportDeclaration" ||
      (!isModule && statement.type === "VariableDeclaration" && statement.declarations.every(startsWithRequire));
    const count = program.body.findIndex((statement) => !isImport(statement));
    const last = program.body[count - 1] ?? program.directives.at(-1);
    const newLine = newLineOf(text);
    const header = last ? afterComments(text, this.spanOf(last).end) : headerLength(text);
    if (header === 0) return insertion(0, line + this.semicolon + newLine + newLine);
    const sharesLine = /^[ \t]*\S/.test(text.slice(header));
    return insertion(header, newLine + line + (sharesLine ? ";" : this.semicolon));
  }
}

function startsWithRequire({ init }: NodeOf<"VariableDeclarator">): boolean {
  return Boolean(init) && isRequire(init!.type === "MemberExpression" ? init!.object : init!);
}

/** The lines that mean something only at the top. Any other comment may belong to the first statement. */
function headerLength(text: string): number {
  return /^(?:\s*(?:#!|\/\/\/|\/\/\s*@ts-(?:no)?check).*)*/.exec(text)![0].length;
}
