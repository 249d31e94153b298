// All that the compiler may ask of a TypeScript. Those up to 6 fit these types as they are, and 7 is adapted to them.
import type * as ts from "typescript";
import type { Options } from "./options.js";

type NodeTest = Extract<keyof typeof ts, `is${string}`>;
type Enumeration =
  | "DiagnosticCategory"
  | "IndexKind"
  | "ModifierFlags"
  | "ModuleKind"
  | "ModuleResolutionKind"
  | "NodeFlags"
  | "ObjectFlags"
  | "ScriptTarget"
  | "SymbolFlags"
  | "SyntaxKind"
  | "TypeFlags";
type SyntaxHelper =
  | "canHaveDecorators"
  | "canHaveModifiers"
  | "findAncestor"
  | "forEachChild"
  | "getCombinedModifierFlags"
  | "getCombinedNodeFlags"
  | "getDecorators"
  | "getLeadingCommentRanges"
  | "getModifiers"
  | "getNameOfDeclaration"
  | "walkUpBindingElementsAndPatterns";

/** The means to read a syntax tree. They come from whoever runs the compiler, so that any TypeScript version can. */
export type Compiler = Pick<typeof ts, "version" | NodeTest | Enumeration | SyntaxHelper>;

type NodeQuestion =
  | "getContextualType"
  | "getExportSpecifierLocalTargetSymbol"
  | "getResolvedSignature"
  | "getShorthandAssignmentValueSymbol"
  | "getSymbolAtLocation"
  | "getTypeAtLocation"
  | "resolveName";
type SymbolQuestion =
  | "getAliasedSymbol"
  | "getDeclaredTypeOfSymbol"
  | "getExportSymbolOfSymbol"
  | "getImmediateAliasedSymbol"
  | "getTypeOfSymbol"
  | "isArgumentsSymbol"
  | "isUndefinedSymbol";
type TypeQuestion =
  | "getAnyType"
  | "getApparentType"
  | "getBaseConstraintOfType"
  | "getIndexInfosOfType"
  | "getIndexTypeOfType"
  | "getNonNullableType"
  | "getPropertiesOfType"
  | "getPropertyOfType"
  | "getTypeArguments"
  | "isArrayLikeType"
  | "isArrayType"
  | "isTupleType"
  | "typeToString";

/** The questions about types. */
export interface Checker extends Pick<ts.TypeChecker, NodeQuestion | SymbolQuestion | TypeQuestion> {
  /** Announces that the types of these nodes will be asked for. A checker in another process fetches them at once. */
  prefetchTypes?(nodes: readonly ts.Node[]): void;
  prefetchSymbols?(nodes: readonly ts.Node[]): void;
}

/** What is known of a file without its tree, which can be costly to get. */
export type SourceText = Pick<ts.SourceFile, "fileName" | "text" | "isDeclarationFile">;

export interface Program {
  getCompilerOptions(): ts.CompilerOptions;
  getCurrentDirectory(): string;
  getSourceFile(name: string): ts.SourceFile | undefined;
  getSourceFiles(): readonly SourceText[];
  getTypeChecker(): Checker;
  isSourceFileDefaultLibrary(file: SourceText): boolean;
}

/** An import or a re-export, through which the compiler is about to read a declaration. */
export interface Import {
  readonly importer: string;
  readonly specifier: string;
  /** The file that TypeScript takes it to. */
  readonly resolved: string;
  /** Whether that file only declares the code, so that another one is bound to be loaded. */
  readonly isDeclarationFile: boolean;
  /** Whether it is written with `require`. */
  readonly isRequire: boolean;
}

/** Why an import may give other code than TypeScript sees. */
export type Doubt = "conditional" | "redirected" | "mockable";

/** The import for which a name is not trusted. It is "unfollowed" where the name has too many to look at. */
export interface Distrust {
  readonly doubt: Doubt | "unfollowed";
  readonly specifier: string;
}

/** What every pass works with. One host serves one program. */
export interface Host {
  readonly isPartlyRead?: ((fileName: string) => boolean) | undefined;
  readonly ts: Compiler;
  readonly program: Program;
  readonly checker: Checker;
  readonly options: Options;
  /** Without it every import is trusted. Answers are cached under this function, so no two programs may share one. */
  readonly distrust?: ((imported: Import) => Doubt | undefined) | undefined;
}

/** Older compilers declare typed arrays with no type parameter, and a chain over one would be fused wrongly. */
export const oldestCompiler = "5.7";

function releaseOf(version: string): number {
  const [major, minor] = version.split(".");
  return Number(major) * 1000 + Number(minor);
}

export function isRecentEnough({ version }: { readonly version: string }): boolean {
  return releaseOf(version) >= releaseOf(oldestCompiler);
}
