// Lets `reduce` and its kin combine the elements of a constant list.
//
//   ([1, 2, 3] as const).runningReduce((a, b) => a + b)
//
// The elements are `1 | 2 | 3`, and their sum is not. So the operation may also give the wider `Combined<T>`, which is then
// the type of the result. Its parameters keep the type T: one that only picks an element needs them to, and TypeScript
// types them before it looks at the body.
import { substituted } from "./signatures.mjs";

const isReducer = ({ type }) => /\baccumulator: T\b.*=> T$/.test(type);

export const reduces = ({ parameters }) => parameters.some(isReducer);

/** The signature with `change` applied to the operation's type, and with `result` for T in its result. */
function combining(signature, change, result) {
  return {
    ...signature,
    parameters: signature.parameters.map((parameter) =>
      isReducer(parameter) ? { ...parameter, type: change(parameter.type) } : parameter,
    ),
    result: substituted(signature.result, new Map([["T", result]])),
  };
}

/**
 * An overload for a method. TypeScript first tries all overloads by a stricter rule, under which no function is
 * `Pending`. So this one takes no call away from the simple one.
 */
export function wideningOverload(signature) {
  return combining(signature, (type) => `(${type.replace(/T$/, "Combined<T>")}) & Pending`, "Combined<T>");
}

/**
 * A function keeps a single signature, so that TypeScript infers through it where it is passed as a value. A type
 * parameter takes the operation whole, which leaves the inference of T as it is.
 */
export function wideningFunction(signature) {
  if (!reduces(signature)) return signature;
  const wider = "CombinedBy<Operation, T>";
  return {
    ...combining(signature, (type) => `(${type} | NoInfer<${wider}>) & Operation`, `T | ${wider}`),
    typeParameters: [...signature.typeParameters, { name: "Operation", fallback: "unknown" }],
  };
}
