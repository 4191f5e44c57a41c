import { count } from "./text.js";

export interface Span {
  readonly amount: number;
  readonly unit: "day" | "working day" | "week" | "month";
}

export function formatSpan({ amount, unit }: Span): string {
  return count(amount, unit);
}
