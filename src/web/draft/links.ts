import type { RecordList } from "../../model/record.js";
import { splitList, splitPassport, withPassport } from "../../operations/typed.js";
import { fieldsOf, infoOf, LISTS, type Link, linkOf, NONE, type RowField } from "./controls.js";
import type { Draft, Reference, Row, Target, Value } from "./types.js";

// A row names passports, trips and visas. In a draft it refers to their rows, and to a visa by one of its trips.

const TO_PASSPORT: Link = { to: "passport", many: false };

const LINKS = new Map(
  LISTS.map((list): [RecordList, [RowField, Link][]] => [
    list,
    fieldsOf(list).flatMap((field): [RowField, Link][] => {
      const link = linkOf(infoOf(list, field));
      return link ? [[field, link]] : [];
    }),
  ]),
);

export function referenceTo({ id }: Pick<Row, "id">): Reference {
  return Symbol.for(id);
}

/** An errand or a renewal can be waited for as a visa can. */
function rowsOf({ passports, trips, errands }: Draft, { to }: Link): readonly Row[] {
  return to === "passport" ? passports : to === "trip" ? trips : [...trips, ...errands, ...passports];
}

export function isRenewal({ values }: Row): boolean {
  return Boolean(values.replaces && values.replaces[0] !== NONE && values.processing);
}

function nameOf({ values }: Row, { to }: Link): string {
  const visa = to === "visa" && "visa" in values ? String(values.visa) : "";
  return visa.trim() ? visa : String(values.name ?? "");
}

/** Every row that a link could name. A shared visa is there once for each of its trips. */
export function targetsOf(draft: Draft, link: Link): Target[] {
  const others = link.to === "visa" ? draft.passports.filter((passport) => !isRenewal(passport)) : [];
  return rowsOf(draft, link)
    .filter((row) => !others.includes(row))
    .map((row) => ({ reference: referenceTo(row), name: nameOf(row, link) }));
}

export function namesIn(draft: Draft, link: Link, value: Value): string[] {
  if (typeof value === "string") return [value];
  return value.map((reference) => {
    if (typeof reference === "string") return reference;
    const id = Symbol.keyFor(reference);
    const row = rowsOf(draft, link).find((one) => one.id === id);
    return row ? nameOf(row, link) : "";
  });
}

/** The draft with each reference replaced by what `replace` gives for it. A row with no change stays the same object. */
export function withReferences(
  draft: Draft,
  replace: (reference: Reference, link: Link) => readonly Reference[],
): Draft {
  const relinked = (list: RecordList, row: Row): Row => {
    let { values } = row;
    for (const [field, link] of LINKS.get(list) ?? []) {
      const before = values[field];
      if (typeof before !== "object") continue;
      const after = [...new Set(before.flatMap((reference) => replace(reference, link)))];
      if (after.length === before.length && after.every((one, place) => one === before[place])) continue;
      const { [field]: _replaced, ...others } = values;
      values = after.length > 0 ? { ...others, [field]: after } : others;
    }
    return values === row.values ? row : { ...row, values };
  };
  const [trips, passports, errands] = LISTS.map((list) => draft[list].map((row) => relinked(list, row)));
  return { ...draft, trips, passports, errands };
}

/** As leniently as the reader matches names. */
function referenceNamed(targets: readonly Target[], wanted: string): Reference | undefined {
  return (
    targets.find(({ name }) => name === wanted) ??
    targets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase())
  )?.reference;
}

function withEachRow(draft: Draft, replace: (row: Row) => Row): Draft {
  const [trips, passports, errands] = LISTS.map((list) => draft[list].map(replace));
  return { ...draft, trips, passports, errands };
}

/** Turns names into references. */
export function linked(draft: Draft): Draft {
  const passportsInHistory = targetsOf(draft, TO_PASSPORT);
  const noted = withEachRow(draft, (row) =>
    row.values.history && !row.passportsInHistory ? { ...row, passportsInHistory } : row,
  );
  return withReferences(noted, (reference, link) => {
    if (typeof reference === "symbol") return [reference];
    const targets = targetsOf(draft, link);
    const find = (wanted: string): Reference | undefined => referenceNamed(targets, wanted);
    const pieces = link.many && find(reference) === undefined ? splitList(reference) : [];
    const names = pieces.some((piece) => find(piece) !== undefined) ? pieces : [reference];
    return names.map((name) => find(name) ?? name);
  });
}

/** A row's history, with each passport as it is called now. Any other line is as it was typed. */
export function historyOf(draft: Draft, { values, passportsInHistory = [] }: Row): string[] {
  return [values.history ?? []]
    .flat()
    .map(String)
    .map((line) => {
      const [rest, written] = splitPassport(line);
      const reference = written === undefined ? undefined : referenceNamed(passportsInHistory, written);
      if (reference === undefined) return line;
      const [name] = namesIn(draft, TO_PASSPORT, [reference]);
      const isAsItWas = passportsInHistory.some((old) => old.reference === reference && old.name === name);
      return isAsItWas || name.trim() === "" ? line : withPassport(rest, name);
    });
}

/** Whatever named a row that `earlier` had, and `draft` lacks, goes on doing so by the name that it had last. */
export function withNamesOfRemoved(draft: Draft, earlier: Draft): Draft {
  const left = new Set(LISTS.flatMap((list) => draft[list]).map(referenceTo));
  const written = withEachRow(draft, (row) =>
    row.passportsInHistory?.some(({ reference }) => !left.has(reference))
      ? { ...row, values: { ...row.values, history: historyOf(earlier, row) }, passportsInHistory: undefined }
      : row,
  );
  return withReferences(written, (one, link) => (left.has(one) ? [one] : namesIn(earlier, link, [one])));
}
