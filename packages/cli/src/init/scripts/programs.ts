// What `init` knows of the programs that scripts run.

const anyOf = (names: string): RegExp => new RegExp(`^(${names.trim().split(/\s+/).join("|")})$`);

/** `init` can set these up. */
export const supported = anyOf(`
  tsc tspc tsgo kfuse node tsx bun vite vite-node vitest jest next nest
  rollup rolldown tsdown tsup tsup-node webpack webpack-cli webpack-dev-server rspack`);

/** These compile or run TypeScript whatever their arguments are, and take no plugin of kfuse's. */
export const unsupported = anyOf(`
  swc spack babel sucrase parcel ng expo react-native react-scripts craco vue-cli-service wrangler rsbuild rslib unbuild
  ncc pkgroll bunchee microbundle tsdx tshy zshy ttsc tsc-watch tsc-multi electron-vite remix gatsby deno
  ts-node ts-node-esm ts-node-dev tsnd ts-mocha jiti esno esr swc-node tsimp typeorm-ts-node-commonjs typeorm-ts-node-esm`);

/** These run TypeScript, or do not, as their arguments and settings say. */
export const conditional = anyOf(`
  esbuild vue-tsc mocha _mocha ava tap uvu jasmine playwright cypress karma gulp grunt storybook react-router
  astro nuxt nuxi`);

/** These write no JavaScript from TypeScript and run none, even where they are given some. */
export const harmless = anyOf(String.raw`
  echo printf test \[ \[\[ true false exit set export for case which command rm rimraf del del-cli trash cp cpy cpx
  copyfiles ncp mv mkdir mkdirp shx ls cat sed awk grep find touch chmod ln diff tar zip curl wc rsync git docker
  eslint eslint_d oxlint oxfmt tslint xo standard ts-standard biome rome prettier dprint stylelint cspell lint-staged
  commitlint husky typedoc jsdoc compodoc api-extractor api-documenter dts-bundle-generator tsd tstyche attw publint
  knip ts-prune madge depcruise depcheck type-coverage size-limit jscpd svelte-check svelte-kit tsc-alias tsc-files
  ts-patch patch-package changeset semantic-release release-it np openapi-typescript graphql-codegen prisma drizzle-kit
  tailwindcss postcss sass run-s run-p npm-run-all npm-run-all2 turbo lerna wireit wait-on sh bash make just`);

/** These run the command that follows their own options. */
export const wrappers = anyOf(`
  cross-env env time c8 nyc dotenv dotenvx env-cmd doppler infisical xvfb-run timeout exec if then else elif do while ! \\{`);

/** These take whole commands in quotes. */
export const supervisors = anyOf("concurrently conc cross-env-shell");

/** The packages that turn TypeScript into JavaScript. */
export const compilers = anyOf(`
  typescript esbuild @swc/core @babel/core @babel/preset-typescript sucrase oxc-transform rollup rolldown vite webpack
  @rspack/core tsup tsdown @vercel/ncc @parcel/core`);

/** The modules that have Node run TypeScript. */
export const loaders =
  /^(tsx|ts-node|jiti|tsimp|esbuild-register|@swc-node\/register|(@swc|@babel|sucrase)\/register)(\/|$)/;

export const isKnownTool = (name: string): boolean =>
  [supported, unsupported, conditional].some((set) => set.test(name));
