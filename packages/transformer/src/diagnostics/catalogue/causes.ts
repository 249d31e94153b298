// The causes that a message can give: the piece of code that stands in a rewrite's way, and what that code does.
//
//   because("assigns", assignment, assignment.left)   // described as "assigns to `total`"
//
// A phrase follows the words "because it". Every pass imports this file, so it imports none of them.
import type * as ts from "typescript";
import type { Distrust, Doubt } from "../../host.js";

export interface Cause {
  readonly code: CauseCode;
  /** The code that shows it, which can be in a helper in another file. */
  readonly node: ts.Node;
  readonly description: string;
  /** What to do about it, where the usual advice of the message would not help. */
  readonly fix?: string | undefined;
}

/** Why the compiler cannot tell which body a call runs. */
export type Opacity = keyof typeof opacities | Distrust;

type Wording = Pick<Cause, "description" | "fix">;

const longestQuote = 40;

export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return `\`${text.length > longestQuote ? `${text.slice(0, longestQuote - 3)}...` : text}\``;
}

const opacities = {
  invisible: "whose body is not visible",
  parameter: "which is a parameter and can be any function",
  reassignable: "which can be reassigned",
  overridable: "which can be overridden or replaced",
  // These are about the name of a method, under `wholeProgram`.
  assigned: "whose name the program assigns to",
  quoted: "whose name the program has in a string, and so could replace",
  decorated: "which a decorator can replace",
  stored: "whose name is also that of a property that can hold any function",
  "in a library": "which can also be a library's method of that name",
  "in a template": "which a component's template can supply",
};

const vouch = "If it is pure wherever it comes from, tag the callback that calls it `/** @pure */`.";
const doubts: Record<Doubt, { readonly what: string; readonly fix: string }> = {
  conditional: { what: "package.json maps to different files under different conditions", fix: vouch },
  redirected: { what: "the build does not resolve to the file that TypeScript reads", fix: vouch },
  mockable: { what: "a test can mock", fix: "Nothing needs fixing: this holds only under a test runner." },
};

function opaque(action: string, opacity: Opacity): Wording {
  if (typeof opacity === "string") return { description: `${action}, ${opacities[opacity]}` };
  const { doubt, specifier } = opacity;
  if (doubt === "unfollowed")
    return { description: `${action}, which is re-exported too many times to follow`, fix: vouch };
  const { what, fix } = doubts[doubt];
  return { description: `${action}, which comes from "${specifier}", an import that ${what}`, fix };
}

/** Code that changes state. `name` is that of a library function. */
const writes = {
  assigns: (target: ts.Node) => `assigns to ${quote(target)}`,
  deletes: (target: ts.Node) => `deletes ${quote(target)}`,
  "adds-to": (destination: ts.Node) => `adds to ${quote(destination)}`,
  "adds-to-groups": (name: string) => `adds to existing groups with \`${name}\``,
  changes: (target: ts.Node, name: string) => `changes ${quote(target)} with \`${name}\``,
  logs: (name: string) => `logs with \`${name}\``,
  random: (name: string) => `draws a random number with \`${name}\``,
  clock: (name: string) => `reads the clock with \`${name}\``,
  "moves-last-index": (pattern: ts.Node) => `moves the \`lastIndex\` of ${quote(pattern)}`,
  "may-move-last-index": (pattern: ts.Node) => `may move the \`lastIndex\` of ${quote(pattern)}`,
};

/** Code that can throw. */
const throws = {
  throws: () => "throws",
  "throwing-call": (name: string) => `calls \`${name}\`, which can throw`,
  "count-out-of-range": (name: string, count: ts.Node) =>
    `calls \`${name}\`, which throws if ${quote(count)} is out of range`,
  "bound-not-character": (name: string, bound: ts.Node) =>
    `calls \`${name}\`, which throws unless ${quote(bound)} is one character`,
  "null-operand": (name: string) => `calls \`${name}\` on a value that can be null`,
  "null-element": () => "throws on a null element",
  "rejected-argument": (name: string) => `may be rejected by \`${name}\``,
  "invalid-length": (length: ts.Node) => `sets ${quote(length)}, which rejects an invalid length`,
  "invalid-pattern": (pattern: ts.Node) => `compiles ${quote(pattern)}, which can be an invalid pattern`,
  "pattern-not-global": (name: string) => `calls \`${name}\`, which throws unless the pattern is global`,
  "untyped-arithmetic": (operand: ts.Node) => `computes with ${quote(operand)}, whose type is \`any\``,
  "untyped-in": (object: ts.Node) => `uses \`in\` on ${quote(object)}, whose type is \`any\``,
  "bigint-division": (operation: ts.Node) => `computes ${quote(operation)} on bigints, which can throw`,
};

/** Calls whose effect is not known. */
const unknownCalls = {
  "opaque-call": (callee: ts.Node, opacity: Opacity) => opaque(`calls ${quote(callee)}`, opacity),
  "opaque-construction": (constructor: ts.Node, opacity: Opacity) =>
    opaque(`constructs ${quote(constructor)}`, opacity),
  "opaque-base-class": (base: ts.Node) => `constructs a subclass of ${quote(base)}, which can run any code`,
  "decorated-class": () => "constructs a class that has decorators",
  "unseen-arguments": (name: string) => `calls \`${name}\` with arguments that are not in view`,
  "unseen-base-arguments": (base: ts.Node) => `constructs ${quote(base)} with arguments that are not in view`,
  "spread-arguments": (name: string) => `spreads its arguments into \`${name}\``,
  "opaque-argument": (argument: ts.Node, name: string) =>
    `passes ${quote(argument)} to \`${name}\`, which can run code in it`,
  "map-default": (name: string) => `calls \`${name}\`, which can run a function given to \`withDefault\``,
  generator: () => "starts a generator, whose work goes on later",
  "async-function": () => "runs an async function, whose work goes on later",
  "template-tag": (tag: ts.Node) => `calls the template tag ${quote(tag)}`,
  jsx: () => "calls the JSX factory",
  "too-deep": () => "is nested too deeply to follow",
  "tangled-recursion": () => "is part of a recursion that is too tangled to follow",
};

/** Uses of a value that can run code which is not in view. */
const hiddenCode = {
  setter: (property: string) => `runs the setter \`${property}\``,
  "overridable-setter": (property: string) => `runs the setter \`${property}\`, which can be overridden`,
  "decorated-property": (property: string) => `reads \`${property}\`, to which a decorator can give any getter`,
  "has-decorator": () => "has a decorator of the program's",
  "possible-getter": (read: ts.Node, shown: Cause) => ({
    description: `reads ${quote(read)}, where it could meet a getter that ${shown.description}`,
    fix: "If nobody can tell when that getter runs, tag it `/** @pure cached */`.",
  }),
  "possible-accessor": (property: string) => `may run an accessor for \`${property}\``,
  "possible-accessor-in": (access: ts.Node) => `may run an accessor in ${quote(access)}`,
  "untyped-write": (access: ts.Node) =>
    `uses ${quote(access)} on a value whose type does not say what its properties do`,
  "sets-host-object": (access: ts.Node) => `sets ${quote(access)} on a built-in object, which can run any code`,
  "sets-builtin-property": (property: string) => `sets \`${property}\` on a built-in object, which can run any code`,
  "walks-iterator": (iterator: ts.Node) => `walks ${quote(iterator)}, an iterator, which walking uses up`,
  "walks-sequence": (sequence: ts.Node) =>
    `walks ${quote(sequence)}, a sequence made elsewhere, which can run any code`,
  "walks-iterable": (iterable: ts.Node) => `walks ${quote(iterable)}, whose iterator can run any code`,
  "changes-opaque": (target: ts.Node) => `changes ${quote(target)}, whose methods can run any code`,
  compares: (type: string) => `compares values of type \`${type}\`, which can call \`compareTo\` or throw`,
  serializes: (value: ts.Node) => `serializes ${quote(value)}, which can run a getter or \`toJSON\``,
  "has-instance": (constructor: ts.Node) =>
    `tests for an instance of ${quote(constructor)}, which can define \`Symbol.hasInstance\``,
  "opaque-pattern": (pattern: ts.Node) => `matches with ${quote(pattern)}, which can run any code`,
  "last-match": () => "sets `RegExp.$1` and the like, which the program reads",
};

/** Syntax and names that the effect analysis does not follow. */
const notFollowed = {
  awaits: () => "awaits",
  yields: () => "yields",
  imports: () => "imports a module",
  using: () => "disposes of a resource with `using`",
  "defines-class": () => "defines a class",
  "hoisted-name": () => "declares a name that outlives the loop",
  "undeclared-name": (name: ts.Node) => `reads ${quote(name)}, whose declaration is not visible`,
  "ambient-write": (write: Cause) => `${write.description}, which is declared elsewhere`,
  "other-syntax": (code: ts.Node) => `runs ${quote(code)}`,
};

/** What keeps a search from an index, an accumulator from growing in place, or a loop from ending early. */
const obstacles = {
  "varying-key": () => "looks for a key that differs from round to round",
  "remade-list": () => "makes the list again in each round",
  "no-key-test": () => "tests for something other than `key === value`",
  "computed-search": () => "computes what it looks for on the spot",
  "old-object-spread": () => "spreads an object, and the `target` is below ES2018",
  "mixed-results": () => "does not always return the accumulator, or the same kind of copy",
  "has-try": () => "has a `try`, which could see a change that is half done",
  "accumulator-escapes": () => "may keep or change an earlier accumulator",
  "late-read": () => "reads the accumulator after it has added something",
  "shares-list": () => "may keep the earlier list, or walk it",
  "uncounted-copy": () => "leaves no place to count the additions, which tells when a push is faster",
  "foreign-list": () => "brings in a list that other code may hold",
  "changes-meanwhile": () => "may use the list while the addition is worked out",
  "varying-entry": () => "may pick another entry each time that it runs",
  visits: () => "is there to visit them",
  "loop-body": () => "is the body of a loop",
};

/** These complete a sentence of their own message. */
const others = {
  "memoized-by-react": () => "here, where React's compiler memoizes a call and not a loop",
  "internal-error": (message: string) => message,
};

const causes = { ...writes, ...throws, ...unknownCalls, ...hiddenCode, ...notFollowed, ...obstacles, ...others };

export type CauseCode = keyof typeof causes;
type DetailsOf<Code extends CauseCode> = Parameters<(typeof causes)[Code]>;

const phrases: { readonly [Code in CauseCode]: (...details: DetailsOf<Code>) => string | Wording } = causes;

const doubtfulCodes: ReadonlySet<CauseCode> = new Set<CauseCode>([
  "opaque-call",
  "opaque-construction",
  "opaque-base-class",
  "decorated-class",
  "unseen-arguments",
  "unseen-base-arguments",
  "spread-arguments",
  "opaque-argument",
  "map-default",
  "template-tag",
  "jsx",
  "walks-iterator",
  "walks-sequence",
  "walks-iterable",
  "compares",
  "serializes",
  "has-instance",
  "opaque-pattern",
  "undeclared-name",
  "null-operand",
  "untyped-arithmetic",
  "untyped-in",
]);

/** Whether a cause only says that some code or some type is not in view, and so shows no write and no `throw`. */
export const isDoubt = ({ code }: Cause): boolean => doubtfulCodes.has(code);

export function because<Code extends CauseCode>(code: Code, node: ts.Node, ...details: DetailsOf<Code>): Cause {
  const phrase = phrases[code](...details);
  return typeof phrase === "string" ? { code, node, description: phrase } : { code, node, ...phrase };
}
