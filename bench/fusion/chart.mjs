// The report's chart: the mean time of the everyday cases, a panel for each size.
import { everydaySizes, meanRatio, where } from "./figures.mjs";

const [LABELS, PANEL, BAR, ROW, TOP] = [120, 230, 180, 24, 62];
const colours = { fused: "#7f52ff", loop: "#57606a" };

const labels = { runtime: "As written", fused: "With kfuse", loop: "Expert's loop" };
const sizes = everydaySizes.slice(0, -1);

export function renderChart({ engines: [engine], everyday }) {
  const cells = where(everyday, { engine });
  const ways = Object.keys(labels);
  const means = sizes.map((size) => ways.map((way) => meanRatio(where(cells, { size }), way)));
  const longest = Math.max(...means.flat());
  const [width, height] = [LABELS + PANEL * sizes.length + 10, TOP + ROW * ways.length + 10];
  const text = (x, y, content, attributes = "") => `<text x="${x.toFixed(0)}" y="${y}"${attributes}>${content}</text>`;
  const bold = (way) => (way === "fused" ? ' font-weight="bold"' : "");
  const panels = sizes.flatMap((size, panel) => {
    const left = LABELS + PANEL * panel + 10;
    return [
      text(left, TOP - 10, `${size.toLocaleString("en")} rows`, ' font-weight="bold"'),
      ...ways.flatMap((way, row) => {
        const [mean, top] = [means[panel][row], TOP + ROW * row];
        const length = (mean / longest) * BAR;
        return [
          `<rect x="${left}" y="${top}" width="${length.toFixed(1)}" height="17" fill="${colours[way] ?? "#c3c9d0"}"/>`,
          text(left + length + 5, top + 13, mean.toFixed(mean < 2 ? 2 : 1), bold(way)),
        ];
      }),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(
      10,
      22,
      `Time relative to an expert's loop; shorter is better. Geometric mean of the everyday cases, ${engine}.`,
    ),
    ...ways.map((way, row) => text(LABELS, TOP + ROW * row + 13, labels[way], ` text-anchor="end"${bold(way)}`)),
    ...panels,
    "</svg>\n",
  ].join("\n");
}
