// The methods whose call is sure to run the body that is written: no other class overrides them, and no code replaces them.
import type * as ts from "typescript";
import type { Host, Program } from "../../host.js";
import { originOfFile } from "../../syntax/origin.js";
import { replaceableIn, type Replaceable } from "../../syntax/replaceable.js";
import { isAccess, isWritten, unwrap, walk, wrapped } from "../../syntax/nodes.js";
import { baseOf, isDecorated, visibleClassOf } from "./classes.js";
import { memoize } from "../../syntax/memoize.js";

const replaceableOf = memoize<Program, Replaceable | undefined>(undefined, (host, program) =>
  replaceableIn(
    program.getSourceFiles().filter((file) => !file.isDeclarationFile && originOfFile(host, file) === "user"),
  ),
);

/** Whether a use of `this` lets a member be set without its name, as in `bindAll(this)` and `this[key] = value`. */
function opensMembers({ ts }: Host, self: ts.Node): boolean {
  const node = wrapped(ts, self);
  const { parent } = node;
  if (!isAccess(ts, parent)) return ts.isCallExpression(parent) || ts.isVariableDeclaration(parent);
  return ts.isElementAccessExpression(parent) && parent.expression === node && isWritten(ts, parent);
}

/** Whether nothing can be seen to change the methods of a class wholesale. */
const isClosed = memoize(false, (host, declaration: ts.ClassLikeDeclaration): boolean => {
  const { ts } = host;
  const replaceable = replaceableOf(host, host.program);
  if (!replaceable || replaceable.reflects || isDecorated(host, declaration)) return false;
  if (!ts.isClassDeclaration(declaration) || !declaration.name) return false;
  let isOpen = replaceable.handedOver.has(declaration.name.text);
  walk(declaration, (node) => {
    isOpen ||= node.kind === ts.SyntaxKind.ThisKeyword && opensMembers(host, node);
    return !isOpen;
  });
  return !isOpen;
});

/** Whether only the class's own code gets to set up its instances. */
function standsAlone(host: Host, declaration: ts.ClassLikeDeclaration): boolean {
  const isExtended = replaceableOf(host, host.program)!.extended.has(declaration.name!.text);
  return !isExtended && !baseOf(host, declaration);
}

/** Whether an access always gives this method. */
export function isFinalMethod(host: Host, access: ts.PropertyAccessExpression, method: ts.MethodDeclaration): boolean {
  const { ts } = host;
  const holder = method.parent;
  if (!ts.isClassLike(holder) || ts.getDecorators(method)) return false;
  if (ts.isPrivateIdentifier(access.name)) return true;

  const flags = ts.getCombinedModifierFlags(method);
  const isStatic = (flags & ts.ModifierFlags.Static) !== 0;
  if (!isStatic && !(flags & ts.ModifierFlags.Private)) return false;
  // Through `this` or a parameter, the receiver can be a subclass with a static method of its own.
  if (isStatic && visibleClassOf(host, unwrap(ts, access.expression)) !== holder) return false;
  if (!isClosed(host, holder) || (!isStatic && !standsAlone(host, holder))) return false;
  return replaceableOf(host, host.program)!.untouched.has(access.name.text);
}
