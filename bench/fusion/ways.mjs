// The compiled cases, each with every way to run it that this engine supports.
const [fused, unfused] = await Promise.all(["fused", "unfused"].map((build) => import(`./.scratch/${build}/index.js`)));

function waysOf(group, name) {
  const { chain, sequence } = fused.groups[group][name].ways;
  const { chain: runtime, iterator, ...others } = unfused.groups[group][name].ways;
  const ways = {
    fused: chain,
    runtime: group === "strymonas" ? undefined : runtime,
    ...others,
    sequence,
    iterator: [].values().filter && iterator,
  };
  return Object.fromEntries(Object.entries(ways).filter(([, run]) => run));
}

export const cases = Object.entries(unfused.groups).flatMap(([group, members]) =>
  Object.entries(members).map(([name, { input = (rows) => rows }]) => ({
    group,
    name,
    input,
    ways: waysOf(group, name),
  })),
);

/** One process that runs all the headline cases in turn, so that a library's call sites see many callbacks. */
export function manyChains() {
  const members = cases.filter(({ group }) => group === "headline");
  const names = Object.keys(members[0].ways).filter((way) => way !== "sequence");
  // Where a library has nothing to offer, its users write the built-in chain.
  const all = (way) => {
    const runs = members.map(({ ways }) => ways[way] ?? ways.builtin);
    return (inputs, k) => runs.map((run, position) => run(inputs[position], k));
  };
  return {
    group: "many",
    name: "many chains",
    input: (rows) => members.map(({ input }) => input(rows)),
    ways: Object.fromEntries(names.map((way) => [way, all(way)])),
  };
}
