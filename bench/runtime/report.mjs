// Turns the results into Markdown, a line at a time, so that a table can be shown while it is measured.
const row = (cells) => `| ${cells.join(" | ")} |`;
const rowsOf = (size) => `${size.toLocaleString("en")} rows`;

export function heading({ node, cpu, cores, sizes, hasIteratorHelpers }) {
  return [
    `Node ${node}, ${cpu}, ${cores} cores. Each cell is kfuse's time over that of the fastest rival, which it names. Bold is over the limit.`,
    ...(hasIteratorHelpers ? [] : ["This Node has no iterator helpers. Node 24 adds them to the comparison."]),
    "",
    row(["Case", "Limit", ...sizes.map(rowsOf)]),
    row(["---", "---", ...sizes.map(() => "---")]),
  ].join("\n");
}

export function line({ name, limit, cells }) {
  const shown = cells.map(
    ({ ratio, rival }) => `${ratio > limit ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2)} (${rival})`,
  );
  return row([name, limit.toFixed(2), ...shown]);
}

export function summary({ sizes, results }) {
  const groups = [...new Set(results.map(({ group }) => group))].map((group) => {
    const members = results.filter((result) => result.group === group);
    const counts = sizes.map(
      (size, i) => `${members.filter(({ cells, limit }) => cells[i].ratio <= limit).length} at ${rowsOf(size)}`,
    );
    return `- Of ${members.length} ${group}, within the limit: ${counts.join(", ")}.`;
  });
  return ["", ...groups].join("\n");
}

export function markdown(report) {
  return `${[heading(report), ...report.results.map(line), summary(report)].join("\n")}\n`;
}
