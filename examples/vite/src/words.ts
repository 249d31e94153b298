export interface Summary {
  readonly words: number;
  readonly longWords: number;
  readonly commonest: string | null;
}

export function summarize(text: string): Summary {
  const words: string[] = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  // kfuse-expect
  const longWords = words.filter((word) => word.length > 5).count();
  const commonest = words.groupBy((word) => word).maxByOrNull(([, uses]) => uses.length);
  return { words: words.length, longWords, commonest: commonest?.[0] ?? null };
}
