// Keeps a chain that overflows TypeScript's stack from taking the whole program with it.
//
//   xs.map(f).map(g) /* and thousands more */
//
// is fine for esbuild, but TypeScript 6 binds it by recursion, and then has no types for any file. So the tree gets a
// call of `eval` in its place, which to every analysis can do anything and use any variable. The file keeps its text,
// and edits are made to that, so the chain stays as it was written.
import type * as ts from "typescript";
import { placeAt, type Problem } from "../problems.js";

type Api = typeof ts;
type Parse = (text: string) => ts.SourceFile;

/** TypeScript can bind a chain of this many calls and accesses on any stack. */
const safeLength = 400;

const startsOfHidden = new WeakMap<ts.SourceFile, readonly number[]>();

function lengthOfChain(ts: Api, last: ts.Node): number {
  let length = 0;
  for (let node = last; ; node = node.expression, length++) {
    const isAccess = (link: ts.Node) => ts.isPropertyAccessExpression(link) || ts.isElementAccessExpression(link);
    if (!ts.isCallExpression(node) && !isAccess(node) && !ts.isNonNullExpression(node)) return length;
  }
}

function longChainsIn(ts: Api, file: ts.SourceFile): ts.Node[] {
  const chains: ts.Node[] = [];
  const pending: ts.Node[] = [file];
  const postpone = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isCallExpression(node) && lengthOfChain(ts, node) > safeLength) chains.push(node);
    else ts.forEachChild(node, postpone);
  }
  return chains;
}

function bind(ts: Api, file: ts.SourceFile): void {
  const options = { noLib: true, noResolve: true, allowJs: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  ts.createProgram([file.fileName], options, host).getTypeChecker();
}

function canBind(ts: Api, parse: Parse, text: string): boolean {
  try {
    bind(ts, parse(text));
    return true;
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    // All programs share one binder, which clears its state only at the end of a file.
    bind(ts, parse(""));
    return false;
  }
}

/** Parses a file into a tree that TypeScript can bind. */
export function parseBindable(ts: Api, text: string, parse: Parse): ts.SourceFile {
  const file = parse(text);
  const chains = file.isDeclarationFile ? [] : longChainsIn(ts, file);
  if (chains.length === 0 || canBind(ts, parse, text)) return file;

  const spans = chains.map((chain) => ({ start: chain.getStart(file), end: chain.end }));
  const hide = (rest: string, { start, end }: (typeof spans)[number]): string =>
    `${rest.slice(0, start)}${"eval(".padEnd(end - start - 1)})${rest.slice(end)}`;
  const bindable = Object.assign(parse(spans.reduce(hide, text)), { text, lineMap: file.getLineStarts() });
  startsOfHidden.set(bindable, spans.map(({ start }) => start).reverse());
  return bindable;
}

/** A warning for each chain that the file's tree lacks. Such a tree must not be emitted. */
export function hiddenChainsIn(file: ts.SourceFile): Problem[] {
  return (startsOfHidden.get(file) ?? []).map((start) => ({
    severity: "warning",
    code: 990009,
    message:
      "kfuse: This chain is too long for TypeScript to read, so it stays as it is, even where it calls kfuse's methods, and nothing in its file is fused. Split it into several statements. (too-large)",
    place: placeAt(file.fileName, file.getLineAndCharacterOfPosition(start)),
  }));
}
