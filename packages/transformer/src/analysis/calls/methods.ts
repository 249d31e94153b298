// The methods whose call is sure to run the body that is written: no other class overrides them, and no code replaces
// them.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { memberIndexOf } from "../../syntax/member-index.js";
import { hasModifier } from "../../syntax/mentions.js";
import { isExtended, isHandedOver, isReplacedByName, reflects } from "../../syntax/rare-features.js";
import { isAccess, isWritten, unwrap, walk, wrapped } from "../../syntax/nodes.js";
import { baseOf, isDecorated, visibleClassOf } from "./classes.js";
import { memoize } from "../../syntax/memoize.js";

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
  if (!ts.isClassDeclaration(declaration) || !declaration.name || isDecorated(host, declaration)) return false;
  if (reflects(host) || isHandedOver(host, declaration.name.text)) return false;
  let isOpen = false;
  walk(declaration, (node) => {
    isOpen ||= node.kind === ts.SyntaxKind.ThisKeyword && opensMembers(host, node);
    return !isOpen;
  });
  return !isOpen;
});

/** Whether only the class's own code gets to set up its instances. */
function standsAlone(host: Host, declaration: ts.ClassLikeDeclaration): boolean {
  return declaration.name !== undefined && !baseOf(host, declaration) && !isExtended(host, declaration.name.text);
}

/** Whether an access always gives this method. */
export function isFinalMethod(host: Host, access: ts.PropertyAccessExpression, method: ts.MethodDeclaration): boolean {
  const { ts } = host;
  const holder = method.parent;
  if (!ts.isClassLike(holder) || ts.getDecorators(method)) return false;
  if (ts.isPrivateIdentifier(access.name)) return true;

  const isStatic = hasModifier(ts, method, ts.SyntaxKind.StaticKeyword);
  if (!isStatic && !hasModifier(ts, method, ts.SyntaxKind.PrivateKeyword)) return false;
  // Through `this` or a parameter, the receiver can be a subclass with a static method of its own.
  if (isStatic && visibleClassOf(host, unwrap(ts, access.expression)) !== holder) return false;
  if (!isClosed(host, holder) || (!isStatic && !standsAlone(host, holder))) return false;
  const name = access.name.text;
  return memberIndexOf(host).lookUp(name).definitions.includes(method) && !isReplacedByName(host, name);
}
