import { quote } from "../../model/text.js";

/** One value cannot be read. Whoever knows its place turns this into an InputProblem. */
export class ValueError extends Error {}

const LONGEST_VALUE = 100;

/** A short value in one spelling: lower case, plain digits, plain dashes and single spaces. */
export function tidy(text: string): string {
  if (text.length > LONGEST_VALUE) throw new ValueError(`${quote(text)} is too long`);
  return trim(text.normalize("NFKC"))
    .toLowerCase()
    .replace(/[\u200b-\u200f\u2060]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ");
}

/** Without spaces at its ends, the invisible ones too, and with non-breaking spaces as plain ones. */
export function trim(text: string): string {
  const isVisible = (letter: string): boolean => !/[\s\u200b-\u200f\u2060]/.test(letter);
  let start = 0;
  let end = text.length;
  while (start < end && !isVisible(text[start])) start++;
  while (end > start && !isVisible(text[end - 1])) end--;
  return text.slice(start, end).replace(/[\u00a0\u2007\u202f]/g, " ");
}
