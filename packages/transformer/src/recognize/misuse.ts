// Under kfuse/types the methods exist only where a call can be seen. These are the uses that would find nothing at run time.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { diagnostics } from "../reasons.js";
import { operationNames } from "./candidates.js";
import { needsDispatch, ownerOf, receiverTypeOf } from "./members.js";
import { originOf } from "../source/origin.js";
import { accessedName, isAccess, walk, wrapped } from "../source/syntax.js";

export interface Misuse {
  readonly node: ts.Node;
  readonly code: number;
  readonly message: string;
}

interface Survey {
  /** Whether the methods are declared, and not installed at run time. */
  readonly typesOnly: boolean;
  /** The members, in types that a collection might satisfy, that only kfuse would supply. */
  readonly lookalikes: ReadonlySet<ts.Node>;
}

const surveys = new WeakMap<ts.Program, Survey>();
const shapesByFile = new WeakMap<ts.SourceFile, readonly (readonly ts.TypeElement[])[]>();
const isStandard = (name: string): boolean => [[], new Set(), new Map()].some((collection) => name in collection);

/** The member lists of the file's object types that require nothing but what a collection could have. */
function shapesIn({ ts }: Host, file: ts.SourceFile): readonly (readonly ts.TypeElement[])[] {
  let shapes = shapesByFile.get(file);
  if (shapes) return shapes;
  const found: ts.TypeElement[][] = [];
  const nameOf = ({ name }: ts.TypeElement): string | undefined =>
    name && ts.isIdentifier(name) ? name.text : undefined;
  const visit = (node: ts.Node): void => {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
      const fits = node.members.every(
        (member) =>
          member.questionToken ||
          nameOf(member) === undefined ||
          operationNames.has(nameOf(member)!) ||
          isStandard(nameOf(member)!),
      );
      const isCallable = (member: ts.TypeElement): boolean =>
        ts.isMethodSignature(member) ||
        (ts.isPropertySignature(member) && member.type !== undefined && ts.isFunctionTypeNode(member.type));
      if (fits)
        found.push(
          node.members.filter(
            (member) => isCallable(member) && !member.questionToken && operationNames.has(nameOf(member) ?? ""),
          ),
        );
    }
    if (node.kind > ts.SyntaxKind.LastToken) ts.forEachChild(node, visit);
  };
  if (!file.isDeclarationFile) visit(file);
  shapesByFile.set(file, (shapes = found));
  return shapes;
}

function surveyOf(host: Host): Survey {
  let survey = surveys.get(host.program);
  if (survey) return survey;
  const files = host.program.getSourceFiles();
  const entries = files
    .filter((file) => originOf(host, file) === "kfuse")
    .map(({ fileName }) => /\/runtime\/src\/(\w+)\./.exec(fileName)?.[1]);
  const typesOnly = (entries.includes("types") || entries.includes("scope")) && !entries.includes("extensions");
  const lookalikes = new Set(
    typesOnly ? files.flatMap((file) => (originOf(host, file) === "user" ? shapesIn(host, file).flat() : [])) : [],
  );
  surveys.set(host.program, (survey = { typesOnly, lookalikes }));
  return survey;
}

function takenAsValue(host: Host, node: ts.Node): string | undefined {
  const { ts, checker } = host;
  if (isAccess(ts, node)) {
    const name = accessedName(ts, node);
    const outer = wrapped(ts, node);
    const isCalled = ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
    return name &&
      !isCalled &&
      operationNames.has(name) &&
      ownerOf(host, receiverTypeOf(host, node.expression), name) === "extension"
      ? name
      : undefined;
  }
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return undefined;
  const key = node.propertyName ?? node.name;
  const name = ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : "";
  return operationNames.has(name) &&
    ownerOf(host, checker.getNonNullableType(checker.getTypeAtLocation(node.parent)), name) === "extension"
    ? name
    : undefined;
}

/** The type that a value is given to. For a generic parameter it is the constraint, which is all that the callee knows. */
function targetOf({ ts, checker }: Host, node: ts.Expression): ts.Type | undefined {
  const { parent } = node;
  if (!ts.isCallOrNewExpression(parent)) return checker.getContextualType(node);
  const parameter = checker.getResolvedSignature(parent)?.declaration?.parameters[parent.arguments!.indexOf(node)];
  const declared = parameter && checker.getTypeAtLocation(parameter);
  return declared?.isTypeParameter() ? checker.getBaseConstraintOfType(declared) : checker.getContextualType(node);
}

function isGivenAway({ ts }: Host, node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (
    !ts.isExpression(node) ||
    ts.isLiteralExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isObjectLiteralExpression(node)
  )
    return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isReturnStatement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    (parent as ts.VariableDeclaration).initializer === node ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
  );
}

function throughInterface(host: Host, node: ts.Node, { lookalikes }: Survey): Misuse | undefined {
  if (lookalikes.size === 0 || !isGivenAway(host, node)) return undefined;
  const { checker } = host;
  const type = checker.getTypeAtLocation(node);
  const isCollection = checker.isArrayLikeType(type) || /^(Readonly)?(Set|Map)$/.test(type.getSymbol()?.name ?? "");
  const target = isCollection ? targetOf(host, node) : undefined;
  const wanted = target && checker.getNonNullableType(target);
  const member = wanted
    ?.getProperties()
    .find(
      ({ name, declarations }) =>
        declarations?.every((declaration) => lookalikes.has(declaration)) && needsDispatch(ownerOf(host, type, name)),
    );
  const { code, text } = diagnostics.methodThroughInterface;
  return member && { node, code, message: text(member.name, checker.typeToString(wanted!)) };
}

export function findMisuses(host: Host, file: ts.SourceFile): Misuse[] {
  const survey = surveyOf(host);
  const misuses: Misuse[] = [];
  if (!survey.typesOnly) return misuses;
  const { code, text } = diagnostics.methodAsValue;
  walk(file, (node) => {
    if (node === file) return;
    const name = takenAsValue(host, node);
    const misuse = name ? { node, code, message: text(name) } : throughInterface(host, node, survey);
    if (misuse) misuses.push(misuse);
  });
  return misuses;
}
