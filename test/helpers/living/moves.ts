import { plan } from "../../../src/index.js";
import { day, visaOf } from "../dated.js";
import { isEnding, STEPS } from "./diary.js";

// Nothing moves unannounced. Each check returns what is wrong, or nothing.

const LISTS = ["trips", "errands", "passports"];
/** Each kept field, with its name in a report. */
const KEPT = { plannedPassport: "passport", plannedApply: "apply", plannedLodge: "lodge" };

/** The kept fields, by application. */
export function keptIn(itinerary) {
  const kept = new Map();
  for (const record of LISTS.flatMap((list) => itinerary[list] ?? [])) {
    const own = Object.entries(record).filter(([field]) => field in KEPT);
    kept.set(visaOf(record), { ...kept.get(visaOf(record)), ...Object.fromEntries(own) });
  }
  return kept;
}

/**
 * The kept passports and days that still lie ahead by the diary, each as a `name`, a `field` and a `value`.
 * The application `withdrawing` is about to be asked back, so its kept passport is the next attempt's.
 */
function promisesIn(itinerary, diary, withdrawing) {
  return [...keptIn(itinerary)].flatMap(([name, kept]) => {
    const present = diary.presentOf(name);
    const asked = present.find(({ isAskedBack }) => isAskedBack);
    // What is kept once a passport is asked back is for the next attempt.
    const isKeptAnew = asked && day(kept.plannedLodge) > asked.trueDate;
    const isDone = (step) => present.some(({ fact }) => STEPS.indexOf(fact) >= STEPS.indexOf(step));
    // The days that an ending has overtaken go with it, and the report asks whether to apply again.
    const ended = diary.told.findLast((one) => one.name === name && isEnding(one))?.date;
    const isAhead = (field) =>
      isKeptAnew ||
      (field === "plannedPassport" && (asked || name === withdrawing)) ||
      !isDone(field === "plannedLodge" ? "lodged" : "applied");
    return Object.entries(kept)
      .filter(([field, value]) => field === "plannedPassport" || !(day(value) <= ended))
      .filter(([field]) => isAhead(field))
      .map(([field, value]) => ({ name, field, value }));
  });
}

/** `placed(name, field)` is where each now stands. The applications `apart` are left out. */
function unannounced(promises, placed, moves, apart = []) {
  const listed = moves.flatMap(({ visa, before, after }) =>
    Object.values(KEPT)
      .filter((part) => before[part] !== null && after[part] !== null && before[part] !== after[part])
      .map((part) => ({ name: visa, words: `${visa} ${part} ${before[part]} to ${after[part]}` })),
  );
  // A step that is no longer needed has not moved.
  const made = promises
    .filter(({ name, field, value }) => (placed(name, field) ?? value) !== value)
    .map(({ name, field, value }) => ({ name, words: `${name} ${KEPT[field]} ${value} to ${placed(name, field)}` }));
  const [said, done] = [listed, made].map((some) =>
    String(some.flatMap(({ name, words }) => (apart.includes(name) ? [] : words)).sort()),
  );
  return said === done ? undefined : `it lists [${said}], and moves [${done}]`;
}

/** A report shows the kept plan but for the changes that it lists, even where it knows a safer one. */
export function againstKept(report, itinerary, diary) {
  if (report.status !== "planned") return undefined;
  // With no trip left to apply again for, a visa that is asked back is shown as it was handed in.
  const planned = report.visas.filter(({ ended, stage }) => !(ended?.isAsked && stage === "lodged"));
  const placed = (name, field) => planned.find(({ visa }) => visa === name)?.[KEPT[field]];
  const fault = unannounced(promisesIn(itinerary, diary), placed, report.changes);
  return fault && `a report departs from the kept plan: ${fault}`;
}

/** A command that turned the itinerary `before` into `after` made just these `moves`. */
export function againstMoves(moves, before, after, diary, { apart, withdrawing } = {}) {
  const kept = keptIn(after);
  const wanted = LISTS.flatMap((list) => after[list] ?? []).flatMap((one) => (one.cancelled ? [] : visaOf(one)));
  // What was kept for the attempt to follow one that is asked back lapses once there is nothing to apply again for.
  const hasLapsed = ({ name }) => !wanted.includes(name) && diary.presentOf(name).some((one) => one.isAskedBack);
  const fault = unannounced(
    promisesIn(before, diary, withdrawing).filter((promise) => !hasLapsed(promise)),
    (name, field) => kept.get(name)?.[field],
    moves,
    apart,
  );
  return fault && `a command moves other things than were listed: ${fault}`;
}

/** A way out makes the moves that it lists and gives its margin, and its change alone can do with no fewer. */
export async function againstWayOut(way, before, after, diary) {
  const { today, moves, marginDays, summary } = way;
  const taken = await plan(after, { today });
  if (taken.status !== "planned" || taken.marginDays !== marginDays)
    return `a way out does not give its margin: ${summary} It gives ${taken.marginDays ?? taken.status}`;
  if (taken.changes.length > 0) return `a way out leaves moves to be made: ${summary}`;
  // Dropping the old attempt's days is what it means to start again.
  const scope = { reapply: { apart: way.renamed ? [] : [way.visa] }, withdraw: { withdrawing: way.visa } }[way.kind];
  const fault = againstMoves(moves, before, after, diary, scope);
  if (fault || moves.length === 0) return fault && `${fault}: ${summary}`;

  const own = placedBy(way, before);
  const kept = keptIn(before);
  if (way.kind === "reapply" && !way.renamed) kept.delete(way.visa);
  for (const name of own) kept.set(name, keptIn(after).get(name));
  const bare = await plan(withKept(after, kept), { today });
  const others = moves.filter(({ visa }) => !own.includes(visa));
  if (bare.changes.length === others.length && bare.marginDays === marginDays) return undefined;
  return `a way out makes ${others.length} moves, and its bare change ${bare.changes.length}, for a margin of ${bare.marginDays}: ${summary}`;
}

/** The applications whose kept fields are part of a way out's own change. */
function placedBy({ kind, visa, steps, today }, { trips }) {
  if (kind === "today") return steps.map((step) => step.visa);
  // On the road, the passport that is kept for a visa to be got there is one that was packed.
  const isOnTheRoad = trips.some((trip) => !trip.cancelled && trip.depart <= today && today <= trip.return);
  return kind === "lodgeDuring" && isOnTheRoad ? [visa] : [];
}

function withKept(itinerary, kept) {
  const restored = (record) => ({
    ...Object.fromEntries(Object.entries(record).filter(([field]) => !(field in KEPT))),
    ...kept.get(visaOf(record)),
  });
  return { ...itinerary, ...Object.fromEntries(LISTS.map((list) => [list, itinerary[list].map(restored)])) };
}
