// Finds the user's types that a collection satisfies only through the methods that kfuse/types declares.
//
//   interface Summable { sum(): number }
//   const total = (value: Summable) => value.sum();
//   total([1, 2]);
//
// This passes the type check, but the array has no `sum` at run time, and the call in `total` cannot be seen to be
// kfuse's. Such a member is a "lookalike". misuse.ts reports each collection that is given to a type which has one.
import type * as ts from "typescript";
import type { Compiler, Host, Program, SourceText } from "../host.js";
import { originOfFile } from "../syntax/origin.js";
import { mayHaveChains, operationNames } from "./candidates.js";
import { hasStringTypes, hasTypesOnly } from "./entry-points.js";

type Sources = Pick<Host, "ts" | "program">;

const lookalikesByProgram = new WeakMap<Program, ReadonlySet<ts.Node>>();
const lookalikesByFile = new WeakMap<SourceText, readonly ts.Node[]>();

/** Spares the trees of most files. */
const mayDeclareOperation = new RegExp(`(?<![.\\w$])(?:${[...operationNames].join("|")})\\s*[(<:/]`);

function requiredName(ts: Compiler, member: ts.TypeElement): string | undefined {
  // TypeScript 7 keeps the token under another name.
  const isOptional = ts.forEachChild(member, ({ kind }) => kind === ts.SyntaxKind.QuestionToken);
  return member.name && ts.isIdentifier(member.name) && !isOptional ? member.name.text : undefined;
}

function isCallable(ts: Compiler, member: ts.TypeElement): boolean {
  if (ts.isMethodSignature(member)) return true;
  return ts.isPropertySignature(member) && member.type !== undefined && ts.isFunctionTypeNode(member.type);
}

function collectionsHave(name: string): boolean {
  return (
    operationNames.has(name) || [[], new Set(), new Map(), String.prototype].some((collection) => name in collection)
  );
}

/** The operations that an object type requires, if it requires nothing that a collection lacks. */
function lookalikesAmong(ts: Compiler, members: readonly ts.TypeElement[]): ts.TypeElement[] {
  const required = members.flatMap((member) => requiredName(ts, member) ?? []);
  if (!required.every(collectionsHave)) return [];
  return members.filter((member) => isCallable(ts, member) && operationNames.has(requiredName(ts, member) ?? ""));
}

function search({ ts, program }: Sources, { fileName, text, isDeclarationFile }: SourceText): ts.Node[] {
  const file = !isDeclarationFile && mayDeclareOperation.test(text) && program.getSourceFile(fileName);
  if (!file) return [];
  const found: ts.Node[] = [];
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) found.push(...lookalikesAmong(ts, node.members));
    if (node.kind > ts.SyntaxKind.LastToken) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found;
}

function lookalikesInFile(host: Sources, file: SourceText): readonly ts.Node[] {
  const found = lookalikesByFile.get(file) ?? search(host, file);
  lookalikesByFile.set(file, found);
  return found;
}

/** The members, in types that a collection might satisfy, that only kfuse would supply. */
export function lookalikesIn(host: Sources): ReadonlySet<ts.Node> {
  const { program } = host;
  const known = lookalikesByProgram.get(program);
  if (known) return known;
  const files = program.getSourceFiles().filter((file) => originOfFile(host, file) === "user");
  const found = new Set(files.flatMap((file) => lookalikesInFile(host, file)));
  lookalikesByProgram.set(program, found);
  return found;
}

/** Whether the compiler could change or report on a file. One with no chain can still give a collection away. */
export function needsCompiling(host: Sources, text: string): boolean {
  return mayHaveChains(text) || ((hasTypesOnly(host) || hasStringTypes(host)) && lookalikesIn(host).size > 0);
}
