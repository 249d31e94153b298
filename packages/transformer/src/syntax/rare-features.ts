import type { SourceText } from "../host.js";
import { hasReactiveLibrary } from "./reactivity.js";
import { replaceableIn } from "./replaceable.js";

/** The effect analysis looks for these in the whole program, so a file can change loops that cannot see it. */
export const rareFeatures = {
  defaultedMaps: /\bwithDefault\b/,
  lastMatchProperties: /\bRegExp(\.(\$|input\b|last(Match|Paren)\b|(left|right)Context\b)|\[["'`])/,
} as const;

/** Those that the files mention, and the methods that they could replace. Every file is stale when it changes. */
export function rareFeaturesIn(files: readonly SourceText[]): string {
  const sources = files.filter(({ isDeclarationFile }) => !isDeclarationFile);
  const mentioned = Object.entries(rareFeatures).flatMap(([name, pattern]) =>
    sources.some(({ text }) => pattern.test(text)) ? name : [],
  );
  if (hasReactiveLibrary(files)) mentioned.push("reactiveArrays");
  const { untouched, handedOver, extended, reflects } = replaceableIn(sources);
  const lists = reflects ? [mentioned] : [mentioned, untouched, handedOver, extended];
  return lists.map((names) => [...names].sort().join()).join(";");
}
