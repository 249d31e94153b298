// What a profile is compared with: a source file's functions, the places in them that can get a share, and their calls.
import type * as ts from "typescript";
import { pathOnDisk, realPath } from "@kfuse/project";
import type { Checker, Compiler } from "@kfuse/transformer";
import type { Ranked } from "../explanation.js";
import { groupedBy } from "../groups.js";

/** A slow place or a chain. Its ends are offsets into the file. */
export interface Place {
  readonly subject: Ranked;
  readonly kind: "slow" | "unfused" | "fused";
  readonly start: number;
  readonly end: number;
  /** The place that it runs as a part of. */
  readonly outer: Place | undefined;
}

/** The places at which something is called. `undefined` stands for the code outside all of them. */
export type CallSites = Set<Place | undefined>;

/** A function, or the top level of a file. */
export interface Routine {
  /** As V8 would name it. Empty for a callback. */
  readonly name: string;
  readonly start: number;
  readonly bodyStart: number;
  readonly end: number;
  readonly line: number;
  readonly parent: Routine | undefined;
  /** The place that it is a callback of. A loop can then have its body, and run it in `parent`'s frame. */
  readonly callbackOf: Place | undefined;
  /** These three take in what is in such callbacks. */
  readonly places: Set<Place>;
  readonly callsByName: Map<string, CallSites>;
  /** Where it calls or passes on a function that has another name elsewhere, as a parameter does. */
  readonly indirectCalls: CallSites;
}

export interface Outline {
  readonly path: string;
  readonly lineStarts: readonly number[];
  readonly top: Routine;
  /** Both are in source order, each ahead of those inside it. */
  readonly functions: readonly Routine[];
  readonly places: readonly Place[];
}

/** A place, and the code that is to count as its own. */
export interface Marked extends Pick<Place, "subject" | "kind"> {
  readonly node: ts.Node;
}

function nameOf(ts: Compiler, node: ts.Node): string {
  const { parent } = node;
  if (ts.isConstructorDeclaration(node)) return nameOf(ts, parent);
  const isAssigned =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  const target =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && parent.left;
  const name = (node as ts.NamedDeclaration).name ?? (isAssigned ? parent.name : target);
  if (!name) return "";
  if (ts.isPropertyAccessExpression(name)) return name.name.text;
  return ts.isIdentifier(name) || ts.isPrivateIdentifier(name) || ts.isStringLiteral(name) ? name.text : "";
}

/** Whether it is the callee of a call, or one of the arguments. */
function isInCall(ts: Compiler, { parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isTaggedTemplateExpression(parent);
}

function holdsAnyFunction(ts: Compiler, checker: Checker, node: ts.Node): boolean {
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!declaration || ts.isFunctionLike(declaration) || declaration.getSourceFile().isDeclarationFile) return false;
  const { initializer } = declaration as { readonly initializer?: ts.Expression };
  if (initializer && ts.isFunctionLike(initializer) && !ts.isParameter(declaration)) return false;
  return checker.getNonNullableType(checker.getTypeAtLocation(node)).getCallSignatures().length > 0;
}

/** The routine, and those in whose frames its code can run. */
export function hostsOf(routine: Routine): Routine[] {
  const hosts = [routine];
  for (let inner = routine; inner.callbackOf && inner.parent; inner = inner.parent) hosts.push(inner.parent);
  return hosts;
}

interface Visit {
  readonly node: ts.Node;
  readonly routine: Routine;
  readonly place: Place | undefined;
}

function addCall(ts: Compiler, checker: Checker, { node, routine, place }: Visit): void {
  // Any read of a property can be the call of a getter.
  const name = ts.isPropertyAccessExpression(node) ? node.name : ts.isIdentifier(node) && isInCall(ts, node) && node;
  if (!name) return;
  const hosts = hostsOf(routine);
  // The checker is asked only where the answer can change a share.
  const isIndirect =
    hosts.some(({ places }) => places.size > 0) && isInCall(ts, node) && holdsAnyFunction(ts, checker, node);
  for (const { callsByName, indirectCalls } of hosts) {
    callsByName.set(name.text, (callsByName.get(name.text) ?? new Set()).add(place));
    if (isIndirect) indirectCalls.add(place);
  }
}

export function outlineOf(ts: Compiler, checker: Checker, file: ts.SourceFile, marked: readonly Marked[]): Outline {
  const routineOf = (node: ts.Node, body: ts.Node, rest: Pick<Routine, "name" | "parent" | "callbackOf">): Routine => ({
    ...rest,
    start: node.getStart(),
    bodyStart: body.getStart(),
    end: node.end,
    line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
    places: new Set(),
    callsByName: new Map(),
    indirectCalls: new Set(),
  });
  const marks = groupedBy(marked, ({ node }) => node);
  const top = routineOf(file, file, { name: "", parent: undefined, callbackOf: undefined });
  const functions: Routine[] = [];
  const places: Place[] = [];
  const visits: Visit[] = [];
  const pending: Visit[] = [{ node: file, routine: top, place: undefined }];
  for (let visit; (visit = pending.pop());) {
    const { node } = visit;
    let { routine, place } = visit;
    if (ts.isFunctionLike(node) && "body" in node && node.body) {
      place = isInCall(ts, node) ? place : undefined;
      routine = routineOf(node, node.body, { name: nameOf(ts, node), parent: routine, callbackOf: place });
      functions.push(routine);
    }
    for (const { subject, kind } of marks.get(node) ?? []) {
      place = { subject, kind, start: node.getStart(), end: node.end, outer: place };
      places.push(place);
      for (const host of hostsOf(routine)) host.places.add(place);
    }
    if (marked.length > 0) visits.push({ node, routine, place });
    const children: Visit[] = [];
    ts.forEachChild(node, (child) => void children.push({ node: child, routine, place }));
    for (const child of children.reverse()) pending.push(child);
  }
  // Only now is it known which routines have places.
  for (const visit of visits) addCall(ts, checker, visit);
  return { path: realPath(pathOnDisk(file.fileName)), lineStarts: file.getLineStarts(), top, functions, places };
}

/** The last of a list in source order that starts at or before the offset. */
function lastStarted<T extends { readonly start: number }>(list: readonly T[], offset: number): T | undefined {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((list[middle]?.start ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return list[low - 1];
}

/** The innermost routine that holds the offset. */
export function routineAt({ functions, top }: Outline, offset: number): Routine {
  let routine = lastStarted(functions, offset);
  while (routine && routine.end <= offset) routine = routine.parent;
  return routine ?? top;
}

/** The innermost place that holds the offset. */
export function placeAt({ places }: Outline, offset: number): Place | undefined {
  let place = lastStarted(places, offset);
  while (place && place.end <= offset) place = place.outer;
  return place;
}
