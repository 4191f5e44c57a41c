import { day, iso, journeyIn, lineOf, visaOf } from "../dated.js";
import { stillAway } from "./checks.js";
import { ENDS, isOfTrip, STEPS } from "./diary.js";
import { keptIn } from "./moves.js";

// What a report must remember, and must not presume, by the diary. Each check returns what is wrong, or nothing.

export const entryInWords = ({ visa, event, date, passport }) => `${visa} ${event} ${date} with ${passport}`;
export const factInWords = ({ name, fact, date, passport }) => `${name} ${fact} ${iso(date)} with ${passport}`;

/** Those of `some` that `others` lack, with repeats counted. */
export function lacking(some, others) {
  const left = [...others];
  return some.filter((one) => !(left.includes(one) && left.splice(left.indexOf(one), 1)));
}

/** The history is what was told, and no question asks for any of that. */
export function againstDiary(report, diary) {
  const told = diary.told.filter((one) => !isOfTrip(one)).map(factInWords);
  const shown = report.history.filter(({ isInferred }) => !isInferred).map(entryInWords);
  const [lost, madeUp] = [lacking(told, shown), lacking(shown, told)];
  if (lost.length + madeUp.length > 0)
    return `the history is not what was told: it lacks [${lost}], and has [${madeUp}]`;
  if (report.history.some(({ date }, place) => date < report.history[place - 1]?.date))
    return "the history is not in order";
  const answered = report.questions.find(({ visa, kind, cause, date }) => {
    const present = diary.presentOf(visa);
    // A step that was planned for after a passport was asked back is the next attempt's.
    if (cause === "missed" && present.some((one) => one.isAskedBack && iso(one.date) < date)) return false;
    const isAnswer = ({ fact }) => STEPS.indexOf(fact) >= STEPS.indexOf(kind);
    return kind === "passport" ? present.length > 0 : present.some(isAnswer);
  });
  return answered && `a question asks for what was told: ${answered.summary}`;
}

const isReturn = ({ event }) => event === "received" || ENDS.includes(event);
const matterOf = ({ visa, kind, cause, date, trip, asksIfWent }) =>
  `${visa} ${kind} ${date} ${asksIfWent ? trip.name : cause}`;

/** What was known `before` a true fact was told is known `after`. It adds to `settled` the questions that have gone. */
export function againstEarlier(before, after, settled) {
  for (const { passport, place, name, since } of after.whereabouts.filter((one) => one.place === "away")) {
    const was = before.whereabouts.find((one) => one.passport === passport);
    const wasTold = before.history.some((one) => one.visa === name && one.event === "lodged" && one.date === since);
    if (wasTold && (was.place !== place || was.since > since))
      return `a passport that was known to be back is away again: ${passport}, for ${name}`;
  }
  for (const entry of before.history.filter(({ isInferred }) => isInferred)) {
    const own = ({ visa, date }) => visa === entry.visa && date <= entry.date;
    const lodged = before.history.findLast((one) => own(one) && one.event === "lodged")?.date ?? "";
    // A trip that turns out not to have been made leaves the return inferred, but by a later day.
    const isSame = (one) => own(one) || (one.visa === entry.visa && one.isInferred);
    if (!after.history.some((one) => isSame(one) && isReturn(one) && one.date >= lodged))
      return `a return that was inferred is unknown again: ${entryInWords(entry)}`;
  }
  const was = before.questions.map(matterOf);
  const revived = after.questions.find((one) => settled.has(matterOf(one)) && !was.includes(matterOf(one)));
  // One thing is asked of an application at a time, so a question may only have made way for another.
  const isStillAsked = ({ visa, kind }) => after.questions.some((one) => one.visa === visa && one.kind === kind);
  for (const question of before.questions) if (!isStillAsked(question)) settled.add(matterOf(question));
  return revived && `a question that was settled is asked again: ${revived.summary}`;
}

/** The trips whose day has come, while for all that is told their visa is refused, away or not yet applied for. */
export function tripsInDoubt(itinerary, diary, world) {
  const kept = keptIn(itinerary);
  const away = stillAway(diary.told, world.itinerary.passports);
  return itinerary.trips.filter((trip) => {
    if (trip.cancelled || trip.passport === "none" || day(trip.depart) > world.today) return false;
    const name = visaOf(trip);
    const { processing, approval, visaFreeWith = [] } = world.fieldsOf(name);
    const [present, { plannedPassport, plannedApply, plannedLodge }] = [diary.presentOf(name), kept.get(name)];
    const told = (fact) => present.find((one) => one.fact === fact);
    const wasOnOldVisa = diary.restarts.some((one) => one.name === name && day(trip.depart) < one.date);
    if (wasOnOldVisa || (processing === "none" ? !approval || told("approved") : told("received"))) return false;
    if (told("lodged")) return away.includes(told("lodged"));
    if (visaFreeWith.some((first) => lineOf(world.itinerary.passports, first).includes(plannedPassport))) return false;
    return Boolean(plannedApply ?? plannedLodge) || diary.told.some((one) => one.name === name && !isOfTrip(one));
  });
}

/** Of a trip in doubt a report first asks whether it was made, and meanwhile claims nothing. */
export function againstDoubts(report, trips, itinerary) {
  const taken = itinerary.trips.filter(({ cancelled }) => !cancelled).toSorted((a, b) => day(a.depart) - day(b.depart));
  for (const trip of trips) {
    const isAsked = report.questions.some(({ visa, asksIfWent }) => asksIfWent && visa === visaOf(trip));
    if (!isAsked || !report.questions[0].asksIfWent)
      return `the first question is not about a trip in doubt: ${trip.name}`;
    const isFirstHop = journeyIn(taken, trip).start === day(trip.depart);
    const claim =
      report.steps.find(({ kind, visa, status }) => kind === "depart" && visa === trip.name && status === "done") ??
      report.whereabouts.find(({ place, since }) => isFirstHop && place === "journey" && since === trip.depart);
    if (claim) return `a trip in doubt is taken as made: ${claim.summary}`;
    if (report.visas.some(({ visa, stage }) => visa === visaOf(trip) && stage === "held"))
      return `a visa in doubt is taken as held: ${visaOf(trip)}`;
  }
}
