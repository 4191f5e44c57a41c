import { trim } from "./value-error.js";

/** Splits a cell that lists several values. */
export function splitList(text: string): string[] {
  return text
    .split(/[,;|\r\n]/)
    .map(trim)
    .filter(Boolean);
}

/** The same, but the commas in "Mon, Feb 22, 2027" stay part of their date. */
export function splitDates(text: string): string[] {
  const dates: string[] = [];
  for (const piece of splitList(text)) {
    const previous = dates.at(-1) ?? "";
    const isUnfinished =
      previous.length < 100 &&
      /(?:^|[\s.–—-])[a-z]{3,9}\.?(?: \d{1,2}(?:st|nd|rd|th)?)?$/i.test(previous) &&
      !/\d ?[a-z]{3,9}\.? \d\d$/i.test(previous.replace(/ to /g, ".."));
    if (isUnfinished) dates[dates.length - 1] += `, ${piece}`;
    else dates.push(piece);
  }
  return dates;
}
