// A signature as text in parts, which the generators take apart and put together.
import ts from "typescript";

/** A parameter's `label` is all that comes before its colon. One with a default is optional. */
export function signatureOf(name, { typeParameters = [], parameters, type }) {
  return {
    name,
    typeParameters: typeParameters.map((parameter) => ({
      name: parameter.name.text,
      isConst: parameter.modifiers !== undefined,
      constraint: parameter.constraint?.getText(),
      fallback: parameter.default?.getText(),
    })),
    parameters: parameters.map(({ dotDotDotToken, name, questionToken, initializer, type }) => ({
      label: `${dotDotDotToken ? "..." : ""}${name.getText()}${questionToken || initializer ? "?" : ""}`,
      type: type.getText(),
    })),
    result: type.getText(),
  };
}

function typeParameterText({ name, isConst, constraint, fallback }) {
  return [isConst && "const", name, constraint && `extends ${constraint}`, fallback && `= ${fallback}`]
    .filter(Boolean)
    .join(" ");
}

export function signatureText({ name, typeParameters, parameters, result }) {
  const generics = typeParameters.length > 0 ? `<${typeParameters.map(typeParameterText).join(", ")}>` : "";
  return `${name}${generics}(${parameters.map(({ label, type }) => `${label}: ${type}`).join(", ")}): ${result}`;
}

/** The signature with `change` applied to each type in it. */
export function mapTypes({ name, typeParameters, parameters, result }, change) {
  return {
    name,
    typeParameters: typeParameters.map((parameter) => ({
      ...parameter,
      constraint: parameter.constraint && change(parameter.constraint),
      fallback: parameter.fallback && change(parameter.fallback),
    })),
    parameters: parameters.map((parameter) => ({ ...parameter, type: change(parameter.type) })),
    result: change(result),
  };
}

export function parseType(text) {
  return ts.createSourceFile("type.ts", `type _ = ${text};`, ts.ScriptTarget.Latest, true).statements[0].type;
}

/** Replaces names, given as a Map from name to type. */
export function substituted(type, replacements) {
  return type.replace(/\w+/g, (name, at) => {
    const replacement = replacements.get(name) ?? name;
    const bindsTightly = /^(\[| &)/.test(type.slice(at + name.length)) || type.slice(0, at).endsWith("& ");
    return bindsTightly && ts.isUnionTypeNode(parseType(replacement)) ? `(${replacement})` : replacement;
  });
}

/** Turns each `Alias<X>` into `X`. */
export function unwrapped(type, alias) {
  const start = type.search(new RegExp(`\\b${alias}<`));
  if (start < 0) return type;
  const rest = type.slice(start);
  let reference = parseType(rest);
  while (!ts.isTypeReferenceNode(reference)) reference = reference.getChildAt(0);
  const inner = reference.typeArguments[0].getText();
  return unwrapped(type.slice(0, start) + inner + rest.slice(reference.getText().length), alias);
}

export const mentions = (type, names) => type.split(/\W+/).some((word) => names.includes(word));
