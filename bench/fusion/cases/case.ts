export interface Flight {
  delay: number;
  distance: number;
  time: number;
}

/** `k` changes from call to call, so that no call can be folded into a constant. */
export type Way<Input> = (input: Input, k: number) => unknown;

export interface Case<Input = Flight[]> {
  /** Makes the input from the flights, before any timing. */
  readonly input?: (rows: Flight[]) => Input;
  /** `chain` is measured fused and unfused, `sequence` fused, and the others as they are written. */
  readonly ways: { chain: Way<Input>; loop: Way<Input> } & Partial<
    Record<"sequence" | "builtin" | "lodash" | "esToolkit" | "remeda" | "lazy" | "sequency" | "iterator", Way<Input>>
  >;
}

export const define = <Input = Flight[]>(definition: Case<Input>): Case<Input> => definition;
export const add = (a: number, b: number): number => a + b;
/** A flight that left early is missing. */
export const withGaps = (rows: Flight[]): (Flight | null)[] => rows.map((f) => (f.delay < 0 ? null : f));
export const band = (f: Flight): number => Math.floor(f.distance / 100);
