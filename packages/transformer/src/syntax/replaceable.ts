// Which private and static methods a program could replace. It goes by text alone, which errs towards "could", so that
// a rebuild can ask again without any file's tree.
import type { SourceText } from "../host.js";

export interface Replaceable {
  /** The names of private and static methods that are only ever declared and called. */
  readonly untouched: ReadonlySet<string>;
  /** The names of classes that are passed to a function, renamed, cast or indexed. */
  readonly handedOver: ReadonlySet<string>;
  readonly extended: ReadonlySet<string>;
  /** Whether some code can reach a method without its name. */
  readonly reflects: boolean;
}

const methodDeclaration = /\b(?:private|static)[ \t]+([\w$]+)[ \t]*[(<]/g;
const classDeclaration = /\bclass\s+([\w$]+)/g;
const reflection = /\b(?:getOwnPropertyNames|getOwnPropertyDescriptors|ownKeys|eval\s*\()/;
/** `Proxy` in any use, since it can be given another name. In prose, another word follows. */
const proxy = /\bProxy\b(?!\.?[ \t]+(?!as\b|satisfies\b|revocable\b)\w)/;
/** How much text around a name tells its use. */
const reach = 120;

type Use = "harmless" | "privateDeclaration" | "replacing";

function useOfMember(before: string, after: string): Use {
  const isInvoked = /^\s*(?:\?\.)?[(<]/.test(after);
  if (isInvoked && /\bstatic[ \t]+$/.test(before)) return "harmless";
  if (isInvoked && /\bprivate[ \t]+$/.test(before)) return "privateDeclaration";
  if (/["'`]$/.test(before) && /^["'`]/.test(after)) return "replacing";
  const isAccessed = /(?<!\.)\.\s*$/.test(before);
  if (isAccessed) {
    const isSoleArgument = /[\w$](?<!\bdelete)\([\w$.]+$/.test(before) && after.startsWith(")");
    return isInvoked || isSoleArgument ? "harmless" : "replacing";
  }
  // A key, a field or a method. In prose, another word follows.
  return /^\s*(?:[:(<=,;?!/|&)\]}]|as\b|satisfies\b)/.test(after) ? "replacing" : "harmless";
}

function isHandedOver(before: string, after: string): boolean {
  if (/^(?:\.prototype\b|\s*\[(?!\])|\s+as\s)/.test(after)) return true;
  const isRenamed = /(?:[^=!]=|\bdefault(?:\s+abstract)?(?:\s+class)?)\s*$/.test(before) && !after.startsWith(".");
  if (isRenamed) return true;
  if (/\(\s*(?:<\w+>)?[\w$.]*$/.test(before)) return /^\s*[,)]/.test(after);
  return /,\s*[\w$.]*$/.test(before) && /^[\s\w$,]*\)/.test(after);
}

function namesIn(texts: readonly string[], declaration: RegExp): Set<string> {
  return new Set(texts.flatMap((text) => Array.from(text.matchAll(declaration), ([, name]) => name!)));
}

export function replaceableIn(sources: readonly SourceText[]): Replaceable {
  const texts = sources.map(({ text }) => text);
  const holders = texts.filter((text) => text.search(methodDeclaration) >= 0);
  const untouched = namesIn(holders, methodDeclaration);
  const classes = namesIn(holders, classDeclaration);
  const [declaredPrivate, handedOver, extended] = [new Set<string>(), new Set<string>(), new Set<string>()];
  if (holders.length === 0) return { untouched, handedOver, extended, reflects: false };

  function noteMember(name: string, use: Use): void {
    const isRedeclared = use === "privateDeclaration" && declaredPrivate.has(name);
    if (use === "privateDeclaration") declaredPrivate.add(name);
    if (use === "replacing" || isRedeclared) untouched.delete(name);
  }
  for (const text of texts) {
    for (const { 0: name, index } of text.matchAll(/[\w$]+/g)) {
      if (!untouched.has(name) && !classes.has(name)) continue;
      const before = text.slice(Math.max(index - reach, 0), index);
      const after = text.slice(index + name.length, index + name.length + reach);
      if (untouched.has(name)) noteMember(name, useOfMember(before, after));
      if (!classes.has(name)) continue;
      if (isHandedOver(before, after)) handedOver.add(name);
      if (/\bextends\s+[\w$.]*$/.test(before)) extended.add(name);
    }
  }
  return { untouched, handedOver, extended, reflects: texts.some((text) => reflection.test(text) || proxy.test(text)) };
}
