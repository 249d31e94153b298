import type { SourceText } from "../host.js";

/** The effect analysis looks for these in the whole program, so a file can change loops that cannot see it. */
export const rareFeatures = {
  defaultedMaps: /\bwithDefault\b/,
  lastMatchProperties: /\bRegExp(\.(\$|input\b|last(Match|Paren)\b|(left|right)Context\b)|\[["'`])/,
} as const;

/** The names of those that the files mention. Every file is stale when it changes. */
export function rareFeaturesIn(files: readonly SourceText[]): string {
  const sources = files.filter(({ isDeclarationFile }) => !isDeclarationFile);
  return Object.entries(rareFeatures)
    .flatMap(([name, pattern]) => (sources.some(({ text }) => pattern.test(text)) ? name : []))
    .join();
}
