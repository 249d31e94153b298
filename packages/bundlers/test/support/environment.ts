/** The environment for a child process that must not take itself for part of this test run. */
export const outsideVitest = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:VITEST|FORCE_COLOR)/.test(name))),
  NO_COLOR: "1",
};

/** The same for a runner, which would take Vitest's `NODE_ENV` for a sign of tests. */
export const outsideTests = { ...outsideVitest, NODE_ENV: undefined };
