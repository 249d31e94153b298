// Finds every function that a call of a method can run, under the option `wholeProgram`.
//
//   class Card { fee() { … } }      const free = { fee: () => 0 };
//   payments.map((it) => it.fee())                 runs one of these two, whatever the type of `it`
//
// It goes by name, and never asks which object is meant. That is sound under the option's assumption: every method is
// defined in the program's source or declared in its libraries' types, and nothing replaces one without naming it. So
// each way to name a method either adds a definition here, or makes the name unknown.
import type * as ts from "typescript";
import type { Opacity } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import { familyOf } from "../../syntax/families.js";
import { isComponentName } from "../../syntax/frameworks.js";
import { isJavaScript } from "../../syntax/javascript.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memberIndexOf } from "../../syntax/member-index.js";
import { hasModifier } from "../../syntax/mentions.js";
import { isWritten, literalValue, unwrap } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { distrustOfFile } from "../distrust.js";
import { referencesTo } from "../variables.js";
import { hasOwnDecorator, visibleClassOf } from "./classes.js";
import { mayBeFunction, propertyOf } from "./fitting.js";
import { canBeFromLibrary, isInLibrary } from "./library-members.js";
import { isCoveredByPureTag } from "./pure-tag.js";

/** What the program puts under a name. */
export type Definition =
  | { readonly kind: "function"; readonly declaration: ts.FunctionLikeDeclaration }
  /** Whichever function the expression gives, as in `{ fee: flatFee }`. */
  | { readonly kind: "value"; readonly holder: ts.Node; readonly value: ts.Expression }
  | { readonly kind: "trusted" };

/** All the definitions, or why there can be others. */
export type Resolution =
  | { readonly kind: "any of"; readonly definitions: readonly Definition[] }
  | { readonly kind: "opaque"; readonly opacity: Opacity };

const resolutionsByHost = new WeakMap<object, Map<string, Resolution>>();

const opaque = (opacity: Opacity): Resolution => ({ kind: "opaque", opacity });
const anyOf = (...definitions: Definition[]): Resolution => ({ kind: "any of", definitions });

/** The expression that a member holds for good, unless the program assigns to its name. */
function valueOf(host: Host, member: ts.Node): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) return member.initializer;
  if (ts.isJsxAttribute(member))
    return member.initializer && ts.isJsxExpression(member.initializer) ? member.initializer.expression : undefined;
  const isConstant = ts.isVariableDeclaration(member) && ts.getCombinedNodeFlags(member) & ts.NodeFlags.Const;
  return isConstant ? member.initializer : undefined;
}

/** Whether it is the descriptor of a method, as in `Object.defineProperties(card, { fee: { value: flatFee } })`. */
function describesFunction(host: Host, type: ts.Type): boolean {
  const objects = alternativesOf(host, type).filter((each) => familyOf(host, each) === "other");
  const parts = objects.flatMap((each) => ["value", "get"].flatMap((name) => propertyOf(host, each, name) ?? []));
  return parts.some((part) => mayBeFunction(host, host.checker.getTypeOfSymbol(part)));
}

const isLiteral = ({ ts }: Host, node: ts.Expression): boolean =>
  literalValue(ts, node) !== undefined || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);

function resolveMember(host: Host, member: ts.Node): Resolution {
  const { ts } = host;
  // What has no code of its own is left to `canBeFromLibrary`, or to the subclass that defines it.
  if (isInLibrary(host, member) || hasModifier(ts, member, ts.SyntaxKind.AbstractKeyword)) return anyOf();
  if (ts.isSetAccessor(member) || (ts.isFunctionDeclaration(member) && !member.body)) return anyOf();
  const value = valueOf(host, member);
  const isFunction = ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member);
  const typed = value ? unwrap(ts, value) : ((member as ts.NamedDeclaration).name ?? member);
  const type = isFunction ? undefined : typeOf(host, typed);
  // In JavaScript, the type of a name is a guess from its first value.
  const isGuess = isJavaScript(member.getSourceFile()) && !(value && isLiteral(host, unwrap(ts, value)));
  if (type && !isGuess && !mayBeFunction(host, type)) return describesFunction(host, type) ? opaque("stored") : anyOf();

  const distrust = distrustOfFile(host, member.getSourceFile());
  if (distrust) return opaque(distrust);
  if (isCoveredByPureTag(host, member)) return anyOf({ kind: "trusted" });
  const isDecorated = ts.canHaveDecorators(member) && ts.getDecorators(member) !== undefined;
  if (isDecorated || (ts.isClassLike(member.parent) && hasOwnDecorator(host, member.parent)))
    return opaque("decorated");
  if (ts.isFunctionDeclaration(member) && referencesTo(host, member, (use) => isWritten(ts, use))?.length !== 0)
    return opaque("assigned");
  if (isFunction) return anyOf({ kind: "function", declaration: member });
  return value ? anyOf({ kind: "value", holder: member, value }) : opaque("stored");
}

function findResolution(host: Host, name: string): Resolution {
  const index = memberIndexOf(host);
  if (index.isUsed(name, "assigned")) return opaque("assigned");
  const runsText = (): boolean => index.isUsed("Function", "called") || index.isUsed("eval", "called", "renamed");
  if (index.isUsed(name, "quoted") || index.isAssembled(name) || (index.isUsed(name, "inText") && runsText()))
    return opaque("quoted");
  // `export default` and `class` define these without spelling them.
  if (name === "default" || name === "constructor") return opaque("stored");
  const definitions: Definition[] = [];
  for (const member of index.lookUp(name).definitions) {
    const resolution = resolveMember(host, member);
    if (resolution.kind === "opaque") return resolution;
    definitions.push(...resolution.definitions);
  }
  return definitions.length > 0 ? anyOf(...definitions) : opaque("invisible");
}

function resolveName(host: Host, name: string): Resolution {
  // An answer can depend on which imports are trusted.
  const owner = host.distrust ?? host.checker;
  const known = resolutionsByHost.get(owner) ?? new Map<string, Resolution>();
  resolutionsByHost.set(owner, known);
  const resolution = known.get(name) ?? findResolution(host, name);
  known.set(name, resolution);
  return resolution;
}

/** Whether a class says that it implements the interface that has this member. */
function isImplemented(host: Host, { parent }: ts.Node, name: string): boolean {
  const { ts } = host;
  if (!ts.isInterfaceDeclaration(parent)) return false;
  const namesIt = ({ expression }: ts.ExpressionWithTypeArguments): boolean =>
    ts.isIdentifier(expression) && expression.text === parent.name.text;
  return memberIndexOf(host)
    .lookUp(name)
    .definitions.some(
      ({ parent: holder }) =>
        ts.isClassLike(holder) && holder.heritageClauses?.some(({ types }) => types.some(namesIt)),
    );
}

/** In `<Row :format="(x) => log(x)">`, a template defines a member, and the program has no templates. */
function canBeFromTemplate(host: Host, declaration: ts.Node, name: string): boolean {
  const { ts, program } = host;
  if (!ts.isPropertySignature(declaration) && !ts.isMethodSignature(declaration)) {
    if (!ts.isPropertyAssignment(declaration) && !ts.isShorthandPropertyAssignment(declaration)) return false;
  } else if (isImplemented(host, declaration, name)) return false;
  return program.getSourceFiles().some(({ fileName }) => isComponentName(fileName));
}

/** What a call of `receiver.name` can run. `member` is what the receiver's type has under that name. */
export function resolveMethod(host: Host, access: ts.PropertyAccessExpression, member: ts.Symbol): Resolution {
  const name = access.name.text;
  const { declarations = [] } = member;
  // A record's members are put there under computed keys.
  const isNamed = declarations.length > 0 && !declarations.some(host.ts.isIndexSignatureDeclaration);
  if (!isNamed || declarations.some((node) => isInLibrary(host, node))) return opaque("invisible");
  if (declarations.some((node) => canBeFromTemplate(host, node, name))) return opaque("in a template");
  const resolution = resolveName(host, name);
  if (resolution.kind === "opaque" || visibleClassOf(host, unwrap(host.ts, access.expression))) return resolution;
  const receivers = alternativesOf(host, typeOf(host, access.expression));
  const isLent = receivers.some((type) => familyOf(host, type) !== "nothing" && canBeFromLibrary(host, type, name));
  return isLent ? opaque("in a library") : resolution;
}
