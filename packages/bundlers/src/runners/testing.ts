/** The name that Node's runner and Bun's take for a test's, or the command of a runner that loads tests into its process. */
const testProgram =
  /[._-](?:test|spec)\.[cm]?[jt]sx?$|[/\\]node_modules[/\\](?:\.bin[/\\])?(?:_?mocha|ava|jasmine|tap|tape|uvu)(?:[/\\]|$)/;

/** Whether this process runs tests, which can put a mock or a spy in the place of any import. */
export function isUnderTest({
  env,
  argv,
  execArgv,
}: Pick<NodeJS.Process, "env" | "argv" | "execArgv"> = process): boolean {
  // `node --test` sets the first in each of its children, and `bun test` the second.
  if (env.NODE_TEST_CONTEXT !== undefined || env.NODE_ENV === "test") return true;
  return execArgv.some((flag) => /^--(?:experimental-)?test\b/.test(flag)) || testProgram.test(argv[1] ?? "");
}
