export interface Cat {
  kind: "cat";
  lives: number;
}
export interface Dog {
  kind: "dog";
  name: string;
}
export type Pet = Cat | Dog;

export declare const isCat: (pet: Pet) => pet is Cat;
export declare const pets: Pet[];
export declare const numbers: number[];
export declare const frozen: readonly number[];
export declare const words: string[];
export declare const sparse: (number | null | undefined)[];
export declare const set: Set<number>;
export declare const frozenSet: ReadonlySet<number>;
export declare const map: Map<string, number>;
export declare const frozenMap: ReadonlyMap<string, number>;
