export type Cell = string | number;

/** Prints a Markdown table under a heading. */
export function printTable(title: string, header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const cell = (value: Cell): string => (typeof value === "number" ? String(Math.round(value)) : value);
  const line = (cells: readonly Cell[]): string => `| ${cells.map(cell).join(" | ")} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => "---")), ...rows.map(line)].join("\n"));
}

export function times(ratio: number): string {
  return `${ratio.toFixed(1)}×`;
}
