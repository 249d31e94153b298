// Finds names that clash with nothing: `count`, else `count2`, else `count3`. It knows the names in the file, and those
// that TypeScript writes into it later. It errs towards a suffix: a name that the file uses without declaring it is
// avoided everywhere.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { blockAround, isHoisted, isMemberName, walk } from "../syntax/nodes.js";

const keywords = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield`;

/** What the output of kfuse, and of the transforms for modules, decorators and older targets, refers to. */
const globals = `exports require module define globalThis Array BigInt Boolean Function Infinity Map Math NaN Number Object
  Promise Reflect RegExp Set String Symbol TypeError WeakMap WeakSet`;

const counters = ["i", "j", "k"];

/**
 * The names to try, best first. None looks like TypeScript's own variables, `_a` and `helpers_1`, because TypeScript
 * avoids only the names that the source has.
 */
function* spellingsOf(preferred: string, isInSource: boolean): Generator<string, never> {
  const stem = preferred.replace(/^_+|[_\d]*_\d*$/g, "").replace(/^(\d|$)/, "item$1");
  if (isInSource) yield preferred;
  yield* stem === "i" ? counters : [stem];
  for (let suffix = 2; ; suffix++) yield `${stem}${suffix}`;
}

function jsxFactoriesOf({ program }: Host, file: ts.SourceFile): string[] {
  if (!file.fileName.endsWith("x")) return [];
  const { jsxFactory, jsxFragmentFactory, reactNamespace } = program.getCompilerOptions();
  const pragmas = [...file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map((match) => match[1]);
  return ["React", jsxFactory, jsxFragmentFactory, reactNamespace, ...pragmas].flatMap(
    (name) => name?.split(".")[0] ?? [],
  );
}

function functionAround(ts: Compiler, node: ts.Node): ts.Node {
  const endsVar = (outer: ts.Node): boolean =>
    ts.isFunctionLike(outer) || ts.isModuleBlock(outer) || ts.isSourceFile(outer);
  return ts.findAncestor(node.parent, endsVar) ?? node.getSourceFile();
}

/** The node inside which a declaration can be seen. */
function scopeOf(ts: Compiler, declaration: ts.Node): ts.Node {
  const { parent } = declaration;
  if (ts.isBindingElement(declaration)) return scopeOf(ts, parent.parent);
  if (ts.isFunctionExpression(declaration) || ts.isClassExpression(declaration)) return declaration;
  if (ts.isParameter(declaration) || ts.isEnumDeclaration(parent) || ts.isCatchClause(parent)) return parent;
  if (!ts.isVariableDeclaration(declaration))
    return (isHoisted(ts, declaration) ? functionAround : blockAround)(ts, declaration);
  if (isHoisted(ts, parent)) return functionAround(ts, parent);
  return ts.isVariableStatement(parent.parent) ? blockAround(ts, parent) : parent.parent;
}

export class FreshNames {
  private readonly declaredIn = new Map<ts.Node, Set<string>>();
  private readonly declared = new Set<string>();

  /**
   * @param reserved The names that mean something everywhere: keywords, and the globals that are or may come to be
   * used.
   */
  private constructor(
    private readonly file: ts.SourceFile,
    private readonly reserved: Set<string>,
  ) {}

  /** Walks the file, and notes what each scope declares. */
  static in(host: Host, file: ts.SourceFile): FreshNames {
    const { ts } = host;
    const names = new FreshNames(
      file,
      new Set([...`${keywords} ${globals}`.split(/\s+/), ...jsxFactoriesOf(host, file)]),
    );
    const uses: ts.Identifier[] = [];
    walk(file, (node) => {
      if (!ts.isIdentifier(node) || isMemberName(ts, node)) return;
      const { parent } = node;
      const isUse = ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
      if (isUse || (parent as ts.NamedDeclaration).name !== node) uses.push(node);
      else names.declare(node.text, scopeOf(ts, parent));
    });
    // Labels end up here too, which keeps ours apart from them.
    for (const use of uses) if (!names.isDeclaredAround(use.text, use)) names.reserved.add(use.text);
    return names;
  }

  /** Whether anything in the file is declared under the name. */
  declares(name: string): boolean {
    return this.declared.has(name);
  }

  declaresAtTop(name: string): boolean {
    return this.isDeclaredAround(name, this.file);
  }

  /**
   * A name for a declaration at `place`. It hides no other name there, even one that is not used now, since TypeScript
   * can move or add code that uses it. `isInSource` says that the user has written `preferred`.
   */
  fresh(preferred: string, place: ts.Node, isTaken: (name: string) => boolean, isInSource = false): string {
    const spellings = spellingsOf(preferred, isInSource);
    for (;;) {
      const name = spellings.next().value;
      if (!this.reserved.has(name) && !isTaken(name) && !this.isDeclaredAround(name, place)) return name;
    }
  }

  private declare(name: string, scope: ts.Node): void {
    this.declared.add(name);
    this.declaredIn.set(scope, (this.declaredIn.get(scope) ?? new Set<string>()).add(name));
  }

  private isDeclaredAround(name: string, place: ts.Node): boolean {
    if (!this.declared.has(name)) return false;
    for (let outer = place; outer; outer = outer.parent) if (this.declaredIn.get(outer)?.has(name)) return true;
    return false;
  }
}
