import { isDeepStrictEqual } from "node:util";
import { InputError, mark, plan } from "../../../src/index.js";
import { iso, visaOf } from "../dated.js";
import { isEnding, isOfTrip, isSameAttempt } from "./diary.js";

// The order of telling does not matter.

/**
 * Whether `later` would say something else if it were told before `earlier`, while the entries `untold` are. A step or
 * an ending that is told twice is a correction, unless something shows another attempt between. And within one day,
 * only the order of telling says on which side of an ending a step lies.
 */
function changesMeaning(earlier, later, untold, entries) {
  if (earlier.name !== later.name || earlier.order >= later.order || isOfTrip(earlier) || isOfTrip(later)) return false;
  const ofAttempt = entries.filter((one) => isSameAttempt(one, earlier));
  if (isSameAttempt(earlier, later)) {
    const lacksSign = later.attempt > 0 && ofAttempt.every((one) => untold.includes(one));
    return isEnding(later) && (earlier.trueDate === later.trueDate || earlier.isTold || lacksSign);
  }
  if (!isEnding(earlier)) return false;
  // Asking for a passport back is a sign of the attempt to follow.
  const wasAsked = ofAttempt.some(({ isAskedBack }) => isAskedBack);
  if (isEnding(later) || earlier.trueDate === later.trueDate) return true;
  if (!wasAsked) return ofAttempt.some(({ fact }) => fact === later.fact);
  // But with no other sign of that attempt, a visa received is one that came back with the passport after all.
  return later.fact === "received" && entries.every((one) => !isSameAttempt(one, later) || untold.includes(one));
}

/** The same, or `mark` would then refuse `earlier`: it takes no ending that lies before a step of the present attempt. */
function shutsOut(earlier, later, untold, entries) {
  const isNextAttempt = isEnding(earlier) && earlier.name === later.name && earlier.attempt < later.attempt;
  const wasAsked = entries.some((one) => isSameAttempt(one, earlier) && one.isAskedBack);
  const isHeralded = wasAsked && later.attempt === earlier.attempt + 1;
  return (isNextAttempt && !isHeralded) || changesMeaning(earlier, later, untold, entries);
}

function shuffled(wanted, untold, entries, random, mustPrecede) {
  const order = [];
  const visit = (entry) => {
    while (!order.includes(entry)) {
      const left = untold.filter((one) => !order.includes(one));
      const first = left.find((one) => mustPrecede(one, entry, left, entries));
      if (first) visit(first);
      else order.push(entry);
    }
  };
  for (const entry of random.shuffled(wanted)) visit(entry);
  return order;
}

/** The entries `wanted` in any order that leaves the rest to be told, with the owed ones that must go before them. */
export function orderOfTelling(wanted, diary, random) {
  return shuffled(wanted, diary.owed, diary.entries, random, shutsOut);
}

/** The itinerary once it is told these, each with its passport; null if `mark` does not accept that order. */
async function told(itinerary, entries, today) {
  let marked = itinerary;
  try {
    for (const { name, fact, trueDate, to, passport } of entries)
      marked = await mark(marked, name, fact, { today, date: iso(to ?? trueDate), passport });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  return marked;
}

const inWords = (entries) =>
  entries.map(({ name, fact, trueDate, passport = "" }) => `${name} ${fact} ${iso(trueDate)} ${passport}`).join(", ");

/**
 * Tells `itinerary` the facts that gave `report`, in another order. Gives that `order`, if one is found that `mark`
 * accepts, and the `fault` if the report differs.
 */
export async function inAnotherOrder(itinerary, facts, report, diary, random) {
  const inTurn = facts.toSorted((a, b) => a.order - b.order).map((entry) => ({ ...entry, isTold: false }));
  // What is still owed is no sign of anything.
  const entries = diary.entries.flatMap(
    (entry) => inTurn.find(({ order }) => order === entry.order) ?? (entry.isTold ? entry : []),
  );
  for (const mustPrecede of [changesMeaning, changesMeaning, shutsOut]) {
    const order = shuffled(inTurn, inTurn, entries, random, mustPrecede);
    const marked = inWords(order) !== inWords(facts) && (await told(itinerary, order, report.today));
    if (!marked) continue;
    const other = await plan(marked, { today: report.today });
    const part = Object.keys(report).find((key) => !isDeepStrictEqual(report[key], other[key]));
    const fault =
      part &&
      [
        `the order of telling changes the report's ${part}`,
        `${inWords(facts)}: ${JSON.stringify(report[part])}`,
        `${inWords(order)}: ${JSON.stringify(other[part])}`,
        `told to ${JSON.stringify(itinerary)}`,
      ].join("\n");
    return { order, fault };
  }
  return {};
}

const FOLLOWING_FIELDS = [
  ...["applied", "approved", "lodged", "expected", "received", "askedBack", "refused", "withdrawn", "endedPassport"],
  ...["history", "validUntil", "plannedPassport", "plannedApply", "plannedLodge"],
];

/** Takes all that is told out of the itinerary, and tells it again in two orders. Gives the same as `inAnotherOrder`. */
export async function retold(itinerary, diary, today, random) {
  // No mark starts a visa again, so those that were keep their facts.
  const facts = diary.told.filter((one) => !isOfTrip(one) && !diary.restarts.some(({ name }) => name === one.name));
  const blank = (record) =>
    facts.some(({ name }) => name === visaOf(record))
      ? Object.fromEntries(Object.entries(record).filter(([field]) => !FOLLOWING_FIELDS.includes(field)))
      : record;
  const lists = ["trips", "errands", "passports"].map((list) => [list, itinerary[list].map(blank)]);
  const untold = { ...itinerary, ...Object.fromEntries(lists) };
  const marked = facts.length > 1 && (await told(untold, facts, today));
  if (!marked) return {};
  const unasked = { entries: diary.entries.map((entry) => ({ ...entry, isAskedBack: false })) };
  const plain = facts.map(({ order }) => unasked.entries[order]);
  return inAnotherOrder(untold, plain, await plan(marked, { today }), unasked, random);
}
