export interface Hit {
  readonly path: string;
  readonly status: number;
  readonly ms: number;
}

const log: Hit[] = [
  { path: "/", status: 200, ms: 12 },
  { path: "/search", status: 200, ms: 340 },
  { path: "/cart", status: 500, ms: 95 },
  { path: "/search", status: 200, ms: 410 },
  { path: "/login", status: 503, ms: 1200 },
];

// kfuse-expect
const failures = log.filter((hit) => hit.status >= 500).count();
// kfuse-expect
const servedMs = log.filter((hit) => hit.status === 200).sumOf((hit) => hit.ms);
// kfuse-expect
const firstSlow = log
  .filter((hit) => hit.ms > 300)
  .map((hit) => hit.path)
  .firstOrNull();

console.log(`${failures} failures, ${servedMs} ms served, first slow path ${firstSlow}`);
