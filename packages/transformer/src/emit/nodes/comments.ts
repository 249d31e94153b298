// TypeScript prints the comments around a node wherever that node ends up. These functions make it follow
// ../comments.ts instead: moved code leaves the comments around it behind, and what replaces a node takes over that
// node's.
import type * as ts from "typescript";
import { commentsBetween } from "../../syntax/comments.js";
import { docCommentOf } from "../comments.js";
import type { Building } from "./building.js";

function hasCommentsAround({ ts, output: { file } }: Building, node: ts.Node): boolean {
  const before = commentsBetween(file.text, node.pos, node.getStart());
  const after = ts.getTrailingCommentRanges(file.text, node.end) ?? ts.getLeadingCommentRanges(file.text, node.end);
  return before.length > 0 || after !== undefined;
}

/** The printer finds the comments at an expression's own tokens, such as `.` and `[`, from where its operands end. */
function leadsToComments({ ts, output: { file } }: Building, slot: ts.Node): boolean {
  return !ts.isStatement(slot) && /\/[/*]/.test(file.text.slice(slot.end, slot.parent.end));
}

/** A node that can be given flags and ranges of its own, although the same code may be used twice. */
function copyOf<N extends ts.Node>({ factory }: Building, node: N): N {
  return (factory as ts.NodeFactory & { cloneNode(node: N): N }).cloneNode(node);
}

/**
 * The printer leaves out the comments at both ends of a node that has `NoComments`, for all the nodes inside it too.
 */
export function withoutCommentsAround(building: Building, built: ts.Node, original: ts.Node): ts.Node {
  const { ts, factory } = building;
  const silenced = <N extends ts.Node>(node: N): N => ts.setEmitFlags(node, ts.EmitFlags.NoComments);
  if (!hasCommentsAround(building, original)) return built;
  // A name stays bare, so that an imported function is still called with no `this`.
  if (ts.isIdentifier(built)) return ts.setSourceMapRange(copyOf(building, built), original);
  if (!ts.isExpression(built) || ts.isSpreadElement(built))
    return silenced(ts.setTextRange(copyOf(building, built), original));

  // Later transforms replace the expression, and keep what is around it. Lists print comments by an item's own
  // position.
  const guard = silenced(factory.createPartiallyEmittedExpression(built, original));
  return silenced(factory.createPartiallyEmittedExpression(guard));
}

/** What replaces a node is printed between that node's comments. */
export function withCommentsOf(building: Building, slot: ts.Node, built: readonly ts.Node[]): ts.Node[] {
  const { ts, factory, output } = building;
  if (!hasCommentsAround(building, slot) && !leadsToComments(building, slot)) return [...built];

  const printed = built.filter((node) => !ts.isNotEmittedStatement(node));
  if (printed.length === 0) {
    const before = commentsBetween(output.file.text, slot.pos, slot.getStart());
    const after = ts.getTrailingCommentRanges(output.file.text, slot.end) ?? [];
    return [
      carrierOf(
        building,
        [...before, ...after].map(({ pos, end }) => output.file.text.slice(pos, end)),
      ),
      ...built,
    ];
  }
  const described = docCommentOf(ts, slot) && printed.find((node) => ts.getOriginalNode(node) === slot);
  return built.map((node) => {
    const isFirst = node === (described ?? printed[0]);
    const isLast = node === printed.at(-1);
    if (!isFirst && !isLast) return node;
    const isWrapped = ts.isExpression(node) && !ts.isIdentifier(node);
    const holder = isWrapped ? factory.createPartiallyEmittedExpression(node) : copyOf(building, node);
    const oneLine = ts.isIfStatement(node) && !ts.isBlock(node.thenStatement) ? ts.EmitFlags.SingleLine : 0;
    const flags = (isFirst ? 0 : ts.EmitFlags.NoLeadingComments) | (isLast ? 0 : ts.EmitFlags.NoTrailingComments);
    // The comments after a statement's keyword are found from the statement's own start.
    ts.setTextRange(holder, ts.isExpression(node) ? slot : node);
    return ts.setEmitFlags(ts.setCommentRange(holder, slot), flags | oneLine);
  });
}

/** The same for a single node. */
export function oneWithCommentsOf(building: Building, slot: ts.Node, built: ts.Node): ts.Node {
  return withCommentsOf(building, slot, [built])[0] ?? built;
}

/** A statement that prints nothing but the comments. */
export function carrierOf({ ts, factory }: Building, comments: readonly string[]): ts.Statement {
  const { SingleLineCommentTrivia, MultiLineCommentTrivia } = ts.SyntaxKind;
  const carrier = factory.createNotEmittedStatement(factory.createEmptyStatement());
  for (const comment of comments) {
    if (comment.startsWith("//"))
      ts.addSyntheticLeadingComment(carrier, SingleLineCommentTrivia, comment.slice(2), true);
    else ts.addSyntheticLeadingComment(carrier, MultiLineCommentTrivia, comment.slice(2, -2), true);
  }
  return carrier;
}

export function annotatedAsPure(building: Building, node: ts.Node): ts.Node {
  const { ts } = building;
  return ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, " @__PURE__ ", false);
}
