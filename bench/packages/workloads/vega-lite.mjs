export const description = "Compile a matrix of 16 charts";

export function prepare({ compile }) {
  const fields = ["delay", "distance", "hour", "day"];
  const axis = (repeat) => ({ field: { repeat }, type: "quantitative" });
  const chart = {
    data: { url: "flights.json" },
    repeat: { row: fields, column: fields },
    spec: {
      mark: "point",
      encoding: { x: axis("column"), y: axis("row"), color: { field: "origin", type: "nominal" } },
    },
  };
  return () => compile(chart).spec;
}
