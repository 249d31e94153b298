import { parseArgs } from "node:util";

/** A fault in the command line, or a report that cannot be written. It is shown without a stack trace. */
export class CommandError extends Error {
  override readonly name = "CommandError";

  constructor(message: string) {
    super(`kfuse: ${message}`);
  }
}

export const help = `Usage: kfuse explain [files or folders] [options]
       kfuse build [tsc's arguments]
       kfuse init [options]

init sets up the nearest package: its build tool, its test runner and its
types. What it cannot edit safely, it prints for you to add.

explain shows what to act on: warnings, slow places, and the chains that a
small edit would fuse, each with its reason and its fix. With a CPU profile,
it ranks them by their share of the time.

build does what tsc does, and fuses the chains. It takes the flags of tsc,
and builds referenced projects first.

Options:
  -p, --project PATH  the tsconfig, or its folder (default: the nearest one)
      --dry-run       init: show the changes, and make none
  -w, --watch         build: build again whenever a file changes
      --skipReferences
                      build: leave referenced projects as they are
      --all           explain: list every chain, and each of the other rewrites
      --profile FILE  explain: rank by a profile from node --cpu-prof or Chrome
      --emit          explain: list all, with the emitted code beside each chain
      --passes        explain: list all, with what each compiler pass makes of it
      --json          explain: print JSON instead of text
      --html FILE     explain: write a self-contained page, and print the totals
  -h, --help          show this text
  -v, --version       show kfuse's version

Exit status:
  0  done
  1  init: some steps are left for you
     explain: a build would fail, as when a // kfuse-expect is not met
     build: there are errors, and nothing was written
  2  the command line is wrong, or the project or the profile cannot be read
     build: there are errors, and the output was written all the same

Examples:
  kfuse init --dry-run
  kfuse build -p tsconfig.release.json
  kfuse explain src/orders.ts --emit
  kfuse explain --profile run.cpuprofile
  kfuse explain -p tsconfig.app.json --html fusion.html
`;

export interface InitCommand {
  readonly name: "init";
  readonly project: string | undefined;
  readonly dryRun: boolean;
}

export interface BuildCommand {
  readonly name: "build";
  /** As `tsc` takes them. */
  readonly args: readonly string[];
}

export interface ExplainCommand {
  readonly name: "explain";
  readonly paths: readonly string[];
  readonly project: string | undefined;
  readonly all: boolean;
  readonly profile: string | undefined;
  readonly emit: boolean;
  readonly passes: boolean;
  readonly json: boolean;
  readonly html: string | undefined;
}

export type Command = InitCommand | BuildCommand | ExplainCommand | { readonly name: "help" | "version" };

const options = {
  project: { type: "string", short: "p" },
  "dry-run": { type: "boolean" },
  watch: { type: "boolean", short: "w" },
  all: { type: "boolean" },
  profile: { type: "string" },
  emit: { type: "boolean" },
  passes: { type: "boolean" },
  json: { type: "boolean" },
  html: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const optionsByCommand = {
  init: ["project", "dry-run"],
  build: ["project", "watch"],
  explain: ["project", "all", "profile", "emit", "passes", "json", "html"],
};

const seeHelp = "See kfuse --help.";

export function parseCommand(args: string[]): Command {
  const [first, ...rest] = args;
  const asksKfuse = rest.includes("--help") || rest.includes("-h") || /^(-v|--version)$/.test(rest.join(" "));
  if (first === "build" && !asksKfuse) return { name: "build", args: rest };
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [name, ...paths] = positionals;
  if (values.version) return { name: "version" };
  if (values.help || name === "help" || args.length === 0) return { name: "help" };
  if (name !== "init" && name !== "explain" && name !== "build") {
    const fault = name === undefined ? "the command is missing" : `unknown command "${name}"`;
    throw new CommandError(`${fault}. Try: kfuse explain, kfuse build or kfuse init`);
  }
  const misplaced = Object.keys(values).find((option) => !optionsByCommand[name].includes(option));
  if (misplaced) throw new CommandError(`${name} has no option --${misplaced}. ${seeHelp}`);
  if (name !== "explain" && paths.length > 0)
    throw new CommandError(`${name} takes no files, but got "${paths[0]}". Name a tsconfig with -p.`);
  if (name === "init") return { name, project: values.project, dryRun: values["dry-run"] ?? false };
  if (name === "build") return { name, args: args.toSpliced(args.lastIndexOf(name), 1) };
  // This also keeps `--html src/a.ts` from overwriting a source file.
  if (values.html !== undefined && !/\.html?$/i.test(values.html)) {
    throw new CommandError(`--html needs a file name that ends in .html, but got "${values.html}".`);
  }
  // Node writes a profile for each thread, so a shell pattern can give several.
  const stray = paths.find((path) => path.endsWith(".cpuprofile"));
  if (stray) throw new CommandError(`${stray} is a profile, and no source file. Pass one profile, after --profile.`);
  return {
    name,
    paths,
    project: values.project,
    all: values.all ?? values.emit ?? values.passes ?? false,
    profile: values.profile,
    emit: values.emit ?? false,
    passes: values.passes ?? false,
    json: values.json ?? false,
    html: values.html,
  };
}

/** Node's own messages for these mistakes are long, and give advice that does not apply. */
function checkOptions(args: string[]): void {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(options, token.name)) throw new CommandError(`unknown option ${token.rawName}. ${seeHelp}`);
    const takesPath = options[token.name as keyof typeof options].type === "string";
    const hasPath = Boolean(token.value) && (token.inlineValue || !token.value?.startsWith("-"));
    if (takesPath && !hasPath) throw new CommandError(`${token.rawName} needs a path. ${seeHelp}`);
    if (!takesPath && token.value !== undefined) throw new CommandError(`${token.rawName} takes no value. ${seeHelp}`);
  }
}
