import { isoOf } from "../../model/days.js";
import { fieldName, type Message, message, phrase } from "../../model/notice.js";
import type { RecordRef } from "../../model/record.js";
import { listed, quote } from "../../model/text.js";
import { isSuccessor, NO_PASSPORT, named } from "../applications.js";
import { didYouMean, nearestOf } from "../field-names.js";
import { RENEWAL_FIELDS } from "../fields.js";
import type { ApplicationFields } from "../parsed.js";
import { type ParsedItinerary, type ParsedPassport, passportsOf, withEachRecord } from "../parsed.js";
import type { Problems } from "../source.js";
import { splitList } from "../values/lists.js";
import { type Complain, complaintsAbout, removing, setting } from "./complaint.js";

/** Returns the itinerary with each passport's name spelt as it is in its list. */
export function matchPassports(itinerary: ParsedItinerary, problems: Problems): ParsedItinerary {
  const names = passportsOf(itinerary).map(({ name }) => name);
  const matched = withEachRecord(itinerary, (fields, record) => matchedNames(fields, record, names, problems));
  const passports = passportsOf(matched);
  passports.forEach((passport, index) => {
    const complain = complaintsAbout({ list: "passports", index }, problems);
    const { name, from, expires } = passport;
    if (names.indexOf(name) < index)
      complain("name", "passport-named-twice", `two passports are named ${quote(name)}`, { facts: { name } });
    if (from !== undefined && expires !== undefined && expires < from) {
      const statement = `${isoOf(from)} is after it expires, on ${isoOf(expires)}; correct one of the two`;
      complain("from", "held-after-expiry", statement, { facts: { date: isoOf(from) } });
    }
    if (passport.toGet && from === undefined) {
      const statement = phrase`it needs the day by which you will hold the passport; give ${fieldName("from")}, or remove this`;
      complain("toGet", "to-get-without-day", statement, setting("from"));
    }
    if (isSuccessor(passport)) checkReplacing(passport, passports, complain);
    else checkNoRenewal(passport, complain);
  });
  return matched;
}

function matchedNames(
  fields: ApplicationFields,
  record: RecordRef,
  names: readonly string[],
  problems: Problems,
): ApplicationFields {
  const find = (wanted: string): string | undefined => named(names, wanted, (name) => name)[0];
  const unknownIn = (field: string, name: string): void =>
    problems.add([record.list, record.index, field], noSuchPassport(name, names));
  const matched: { -readonly [Field in keyof ApplicationFields]: ApplicationFields[Field] } = {};
  // A kept plan may outlive a passport. That is a change to report, and no error.
  for (const field of ["plannedPassport", "endedPassport", "replaces"] as const) {
    const name = fields[field];
    if (name !== undefined) matched[field] = find(name) ?? name;
  }
  if (fields.history)
    matched.history = fields.history.map((line) => ({
      ...line,
      passport: line.passport && (find(line.passport) ?? line.passport),
    }));
  if (fields.replaces?.toLowerCase() === NO_PASSPORT) matched.replaces = NO_PASSPORT;
  else if (fields.replaces !== undefined && !find(fields.replaces)) unknownIn("replaces", fields.replaces);
  for (const field of ["passport", "visaFreeWith", "carry"] as const) {
    const wanted = fields[field]?.flatMap((item) => (find(item) ? [item] : splitList(item)));
    if (wanted === undefined) continue;
    const unknown = wanted.filter((item) => !find(item));
    if (field === "passport" && record.list === "trips" && unknown.some((name) => name.toLowerCase() === NO_PASSPORT)) {
      const statement =
        '"none" means that the trip needs no passport, so it cannot stand beside others; keep one or the other';
      if (wanted.length > 1) complaintsAbout(record, problems)(field, "none-among-passports", statement);
      matched.passport = [NO_PASSPORT];
      continue;
    }
    for (const name of unknown) unknownIn(field, name);
    matched[field] = wanted.length === 0 ? undefined : names.filter((name) => wanted.some((one) => find(one) === name));
  }
  return matched;
}

function checkReplacing(passport: ParsedPassport, passports: readonly ParsedPassport[], complain: Complain): void {
  const { name, replaces = "", from, processing } = passport;
  const [fromField, processingField] = [fieldName("from"), fieldName("processing")];
  if (from !== undefined && processing !== undefined) {
    const statement = phrase`a renewal has either a known day or a time that it takes; remove ${fromField} to have it planned, or remove ${processingField}. Once the new passport has come, record that as ${fieldName("received")}`;
    complain("from", "renewal-dated-twice", statement, removing("from"));
  } else if (from === undefined && processing === undefined) {
    const statement = phrase`give how long the renewal takes under ${processingField}, or the day on which you get the new passport under ${fromField}`;
    complain("replaces", "renewal-undated", statement, setting("processing"));
  } else if (processing === undefined) checkNoRenewal(passport, complain);

  const rival = passports.find((other) => other.replaces === replaces);
  if (rival && rival !== passport) {
    const statement = `${quote(rival.name)} replaces ${quote(replaces)} already; name ${quote(rival.name)} here if this one follows it, or remove one of the two`;
    complain("replaces", "replaced-twice", statement, { facts: { name: replaces } });
  }
  const older = (one?: ParsedPassport): ParsedPassport | undefined =>
    passports.find((other) => other.name === one?.replaces);
  let earlier = older(passport);
  for (let steps = 0; steps < passports.length && earlier !== passport; steps++) earlier = older(earlier);
  if (earlier === passport) {
    const statement = `${quote(name)} would replace itself; name the older passport that it follows`;
    complain("replaces", "replaces-itself", statement, removing("replaces"));
  }
  const oldFrom = older(passport)?.from;
  if (from !== undefined && oldFrom !== undefined && from < oldFrom) {
    const statement = `${isoOf(from)} is before you hold ${quote(replaces)}, which it replaces; correct one of the two`;
    complain("from", "replaces-later-passport", statement, { facts: { date: isoOf(from) } });
  }
}

function checkNoRenewal(passport: ParsedPassport, complain: Complain): void {
  const field = RENEWAL_FIELDS.find((one) => one !== "note" && one !== "history" && passport[one] !== undefined);
  if (field === undefined) return;
  const needed = isSuccessor(passport) ? "processing" : "replaces";
  const statement = phrase`it describes a renewal that is to be planned, which needs ${fieldName("replaces")} and ${fieldName("processing")}; give those, or remove this`;
  complain(field, "not-a-renewal", statement, setting(needed));
}

export function noSuchPassport(name: string, names: readonly string[]): Message {
  const hint = didYouMean(nearestOf(name, names)) || `; the passports are ${listed(names.map(quote))}`;
  return message("unknown-passport", `there is no passport ${quote(name)}${hint}`, { facts: { name, names } });
}
