// Figures as text.
export const count = (number) => number.toLocaleString("en");
export const ratio = (value) => (value === undefined ? "" : value < 9.95 ? value.toFixed(2) : count(Math.round(value)));
const scaled = (value, units) => {
  const step = Math.min(Math.max(Math.floor(Math.log10(value || 1) / 3), 0), units.length - 1);
  const shown = value / 1000 ** step;
  return `${shown < 10 && step > 0 ? shown.toFixed(1) : Math.round(shown)} ${units[step]}`;
};
export const time = (nanoseconds) => scaled(nanoseconds, ["ns", "µs", "ms", "s"]);
export const bytes = (amount) => (amount === undefined ? "" : scaled(amount, ["B", "kB", "MB"]));
export const table = (head, rows) =>
  [head, head.map((_, column) => (column === 0 ? "---" : "---:")), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
export const namesIn = (cells) => [...new Set(cells.map(({ name }) => name))];
