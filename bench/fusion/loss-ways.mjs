// The cases of one program of losing inputs, each fused and as it is written.
export async function lossesIn(program) {
  const [fused, unfused] = await Promise.all(
    ["fused", "unfused"].map((build) => import(`./.scratch/${build}/${program}.js`)),
  );
  return Object.keys(fused.losses).map((name) => ({
    group: "losses",
    name,
    input: unfused.inputOf,
    ways: { fused: fused.losses[name], runtime: unfused.losses[name] },
  }));
}
