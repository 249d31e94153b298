// Each rule picks some of a file's remarks.
import type { Rule } from "eslint";
import { isProblem, type Remark } from "@kfuse/transformer";
import { analysisOf } from "./analysis.js";
import { report } from "./report.js";

function ruleFor(
  meta: Rule.RuleMetaData,
  picks: (remark: Remark, context: Rule.RuleContext) => boolean,
): Rule.RuleModule {
  return {
    // The compiler's catalogue has the wording.
    meta: { schema: [], messages: { text: "{{text}}" }, hasSuggestions: true, ...meta },
    create: (context) => ({
      Program() {
        const { remarks, refusal } = analysisOf(context);
        if (refusal) context.report({ loc: { line: 1, column: 0 }, messageId: "text", data: { text: refusal } });
        for (const remark of remarks) if (picks(remark, context)) report(context, remark);
      },
    }),
  };
}

/** A search that has no index is listed like a chain, but is the business of `no-quadratic`. */
function isUnfused(remark: Remark, { options: [options] }: Rule.RuleContext): boolean {
  if (remark.kind !== "left" || !remark.chain || remark.code.startsWith("quadratic-")) return false;
  return remark.hasEdit === true || (options as { all?: boolean } | undefined)?.all === true;
}

export const rules = {
  "no-pitfalls": ruleFor(
    { type: "problem", docs: { description: "Report what a build with kfuse warns of or rejects", recommended: true } },
    isProblem,
  ),
  "no-quadratic": ruleFor(
    { type: "suggestion", docs: { description: "Report quadratic code that kfuse cannot mend", recommended: true } },
    ({ kind }) => kind === "slow",
  ),
  "no-unfused": ruleFor(
    {
      type: "suggestion",
      docs: { description: "Report chains that do not become one loop", recommended: false },
      schema: [{ type: "object", properties: { all: { type: "boolean" } }, additionalProperties: false }],
    },
    isUnfused,
  ),
};
