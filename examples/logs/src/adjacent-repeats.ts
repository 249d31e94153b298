interface Probe {
  at: number;
  status: "up" | "down";
}

export function changes(probes: Probe[]): string[] {
  return probes.distinctUntilChangedBy((probe) => probe.status).map((probe) => `${probe.status} at ${probe.at}`);
}

console.log(
  changes([
    { at: 1, status: "up" },
    { at: 2, status: "up" },
    { at: 3, status: "down" },
    { at: 4, status: "up" },
  ]),
);
