// The places where a chain can stand. Each gives the body of a function.
import { collectionChain, mainChain } from "./chains.js";
import type { Choices } from "./choices.js";
import { entering, freshName, type Context } from "./context.js";
import { effect } from "./effects.js";
import { numberExpression, testExpression } from "./expressions.js";
import { elementOf } from "./shapes.js";
import type { Operation } from "./signatures.js";

/** `before` and `after` are siblings with effects, and `flag` is a condition that the compiler cannot fold. */
type Position = (chain: string, around: { before: string; after: string; flag: string }) => string;

const plain: readonly Position[] = [
  (chain) => `return ${chain};`,
  (chain) => `const outcome = ${chain};\nreturn outcome;`,
];

const positions: readonly Position[] = [
  (chain) => `${chain};`,
  (chain, { before, after }) => `const one = ${before}, two = ${chain}, three = ${after};\nreturn [one, two, three];`,
  (chain, { before, after }) => `return [${before}, total, ${chain}, ${after}];`,
  (chain, { before, after }) => `return { first: ${before}, [total]: ${chain}, last: ${after} };`,
  (chain, { before }) => `return Array.of<unknown>(${before}, ...sink, ${chain});`,
  (chain) => `return \`\${total} \${weigh(${chain})} \${total}\`;`,
  (chain) => `total += weigh(${chain});`,
  (chain) => `sink[total++ & 3] = ${chain};`,
  (chain, { flag, after }) => `return ${flag} ? ${chain} : ${after};`,
  (chain, { before, after }) => `return weigh(${chain}) ? ${before} : ${after};`,
  (chain, { flag }) => `return ${flag} && ${chain};`,
  (chain, { flag }) => `const outcome = ${flag} || ${chain};\nreturn outcome;`,
  (chain, { flag }) => `return either(${flag}, null, 1) ?? ${chain};`,
  (chain, { flag }) => `let outcome: unknown = either(${flag}, null, 1);\noutcome ??= ${chain};\nreturn outcome;`,
  (chain, { flag }) => `return either(${flag}, [0 as unknown], undefined)?.concat([${chain}]);`,
  (chain, { flag }) => `if (${flag}) return 0;\nelse if (weigh(${chain})) return 1;`,
  (chain) => `for (let round = 0, kept = ${chain}; round < 2; round++) trace.push(kept);`,
  (chain) => `for (let round = 0; trace.push(${chain}) && round < 2; round++) { if (round) continue; total++; }`,
  (chain) => `for (let round = 0; round < 2; round++, trace.push(${chain})) { if (round) continue; total++; }`,
  (chain) => `let round = 0;\nwhile (round++ < 2 && trace.push(${chain})) total++;`,
  (chain) => `let round = 0;\ndo { if (round) continue; total++; } while (trace.push(${chain}) && round++ < 1);`,
  (chain) => `for (const round of [0, 1]) trace.push(round, ${chain});`,
  (chain, { flag }) =>
    `switch (Number(${flag})) { case 0: return "first"; case weigh(${chain}): return "second"; default: return "neither"; }`,
  (chain, { flag }) => `switch (Number(${flag})) { case 1: trace.push(${chain}); default: total++; }`,
  (chain) => `const inner = (given: unknown = ${chain}) => given;\nreturn [inner(0), inner(), inner()];`,
  (chain, { flag }) =>
    `const { given = ${chain} } = { given: either<unknown, undefined>(${flag}, 0, undefined) };\nreturn given;`,
  (chain, { before }) => `class Holder { first = ${before}; held = ${chain}; }\nreturn [new Holder(), new Holder()];`,
  (chain) => `class Holder { static held = ${chain}; }\nreturn Holder.held;`,
  (chain) => `const inner = () => ${chain};\nreturn [inner(), inner()];`,
  (chain, { after }) => `try { return ${chain}; } catch { return "caught"; } finally { ${after}; }`,
  (chain, { before, after }) =>
    `void Promise.resolve().then(() => total++);\nreturn [await ${before}, ${chain}, await ${after}];`,
  (chain) => `void Promise.resolve().then(() => total++);\nreturn [total, await ${chain}, total];`,
  (chain, { before }) =>
    `function* steps(): Generator<unknown, void, unknown> { yield [yield ${before}, ${chain}, yield total]; }\nfor (const step of steps()) trace.push(step, total++);`,
];

function loop(choices: Choices, context: Context): string {
  const subject = collectionChain(choices.at("subject"), context);
  const name = freshName(
    choices,
    "name",
    context.scope.map(({ text }) => text),
  );
  const inner = entering(context, [{ text: name, shape: elementOf(subject.shape) }]);
  const jump = (label: string): string => {
    const statement = choices.pick(`${label}Kind`, [
      "continue;",
      "break;",
      "continue each;",
      "break each;",
      "continue rounds;",
      "break rounds;",
      "return 1;",
      'throw new Error("left");',
    ]);
    return choices.chance(`${label}Present`, 60)
      ? `if (${testExpression(choices.at(label), inner)}) ${statement} `
      : "";
  };
  const act = choices.chance("acts", 50)
    ? `${effect(choices.at("act"), inner, numberExpression(choices.at("using"), inner))}; `
    : "";
  const keep = choices.pick("keep", [`trace.push(${name});`, `later.push(() => ${name});`]);
  return `rounds: for (let round = 0; round < 2; round++) {\n  each: for (const ${name} of ${subject.text}) { ${jump("early")}${act}${keep} ${jump("late")}}\n}`;
}

export function body(choices: Choices, context: Context, focus: Operation | undefined): string {
  if (!focus && choices.chance("loops", 15)) return loop(choices.at("loop"), context);
  const { text } = mainChain(choices.at("chain"), context, focus);
  const sibling = (label: string): string => `(${effect(choices.at(label), context, "2")})`;
  const position = choices.chance("placed", 50) ? choices.pick("position", positions) : choices.pick("plain", plain);
  return position(text, {
    before: sibling("before"),
    after: sibling("after"),
    flag: `weigh(${choices.pick("flag", [1, 1, 0])}) > 0`,
  });
}
