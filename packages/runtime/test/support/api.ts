import { readFileSync } from "node:fs";

/** The names that kfuse promises, by the kind of receiver. */
export const api: Record<string, string[]> = JSON.parse(
  readFileSync(new URL("../fixtures/api.json", import.meta.url), "utf8"),
);

export const namesIn = (groups: string) => [...new Set(groups.split(" ").flatMap((group) => api[group]))];
