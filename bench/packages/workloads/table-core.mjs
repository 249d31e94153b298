import { flights } from "./flights.mjs";

export const description = "Filter, group and sort 5,000 rows";

export function prepare(library) {
  const data = flights(5000);
  const columns = [
    ...["origin", "destination", "date"].map((accessorKey) => ({ accessorKey })),
    { accessorKey: "delay", aggregationFn: "mean" },
    { accessorKey: "distance", aggregationFn: "sum", filterFn: "inNumberRange" },
  ];
  const view = {
    columnFilters: [{ id: "distance", value: [200, 2000] }],
    grouping: ["origin"],
    sorting: [{ id: "delay", desc: true }],
  };
  return () => {
    const models = ["getCoreRowModel", "getFilteredRowModel", "getGroupedRowModel", "getSortedRowModel"];
    const options = Object.fromEntries(models.map((name) => [name, library[name]()]));
    const table = library.createTable({ ...options, data, columns, state: {}, onStateChange() {} });
    table.setOptions((earlier) => ({ ...earlier, state: { ...table.initialState, ...view } }));
    return table.getRowModel().rows.map((row) => row.getVisibleCells().map((cell) => cell.getValue()));
  };
}
