import { expect, test } from "vitest";
import { keep, mark, plan } from "../../src/index.js";
import { asOf } from "../helpers/brute-force/history.js";
import { bestMargin, hasPlan, holds } from "../helpers/brute-force/search.js";
import { day, iso, visaOf } from "../helpers/dated.js";
import { drawCustody } from "../helpers/draw-custody.js";
import { drawItinerary } from "../helpers/draw-itinerary.js";
import { halfIfQuick, ROUNDS, seeded } from "../helpers/seeds.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;
const OWN_FIELDS = ["passport", "validity", "carry", "cancelled"];

/** The brute force wants every trip of a shared visa to repeat its fields. */
function repeated(itinerary) {
  const trips = itinerary.trips.map((trip) => {
    const all = itinerary.trips.filter((other) => visaOf(other) === visaOf(trip));
    return Object.assign({}, ...all, trip, ...OWN_FIELDS.map((field) => ({ [field]: trip[field] })));
  });
  return { ...itinerary, trips };
}

function hasMoved({ fields: visa }, { passport, apply, lodge, isVisit }) {
  const differs = (ours, kept) => ours !== undefined && kept !== undefined && ours !== day(kept);
  return (
    (!visa.holder && (visa.plannedPassport ?? passport) !== passport) ||
    (!visa.applied && differs(apply, visa.plannedApply)) ||
    (!visa.lodged && !isVisit && differs(lodge, visa.plannedLodge))
  );
}

/** A kept plan some days on, after things have gone wrong. */
async function upset(random) {
  const { from, ...fresh } =
    random.fraction() < 0.3
      ? drawCustody(random, { room: 2, trips: [2, 4] })
      : drawItinerary(random, { history: 0, room: 1.5, trips: [4, 6], rules: random.pick([0, 1]) });
  const first = await plan(fresh, { today: iso(day(from) - 1) });
  if (first.status !== "planned") return upset(random);
  let itinerary = await keep(fresh, { today: first.today });
  const today = iso(day(from) + random.between(0, 12));
  const skipped = random.fraction() < 0.3 && random.pick(first.visas)?.visa;
  for (const { kind, awaits, visa, date } of first.steps.filter(
    (step) => step.date <= today && step.visa !== skipped,
  )) {
    const fact = { apply: "applied", lodge: "lodged" }[kind] ?? { approval: "approved", passport: "received" }[awaits];
    if (fact) itinerary = await mark(itinerary, visa, fact, { date, today });
  }
  const worsenings = [
    (trip) => trip.lodged && !trip.received && { expected: iso(day(today) + 14) },
    (trip) => trip.processing !== "none" && !trip.received && { processing: "2 weeks" },
    (trip) => trip.plannedLodge && !trip.lodged && { plannedLodge: iso(day(today) + random.between(1, 12)) },
    (trip) => !trip.lodged && !trip.applied && { plannedPassport: "A" },
    () => ({ closed: [`${from}..${iso(day(from) + 15)}`] }),
  ];
  for (const owner of itinerary.trips.filter((trip) => trip.plannedPassport && random.fraction() < 0.95)) {
    const change = random.pick(worsenings)(owner);
    const trips = itinerary.trips.map((trip) => (visaOf(trip) === visaOf(owner) ? { ...trip, ...change } : trip));
    itinerary = { ...itinerary, trips };
  }
  const worsened = (fields) =>
    fields.processing ? { ...fields, ...random.pick(worsenings.slice(0, 3))(fields) } : fields;
  return {
    today,
    itinerary: {
      ...itinerary,
      errands: itinerary.errands?.map(worsened),
      passports: itinerary.passports.map(worsened),
    },
  };
}

test("a repair has the fewest changes, then the greatest margin, and the offer is true, by brute force", async () => {
  const seen = { held: 0, one: 0, several: 0, missed: 0, safer: 0 };
  const isCovered = () => Math.min(...Object.values(seen)) > 3;
  for (const [drawn, random] of [...seeded("repair", 600)].entries()) {
    if (drawn >= halfIfQuick(200) * ROUNDS && isCovered()) break;
    const { itinerary, today } = await upset(random);
    const marginDays = random.pick([0, 0, 4]);
    try {
      const report = await plan(itinerary, { today, marginDays });
      const world = asOf(repeated(itinerary), today);
      const best = bestMargin(world);
      expect(report.status).toBe(best >= marginDays ? "planned" : "impossible");
      if (report.status !== "planned") continue;

      const missed = report.questions
        .filter(({ kind, asksIfWent }) => ["applied", "lodged"].includes(kind) || asksIfWent)
        .map(({ visa }) => visa);
      const staying = ({ name, fields }, { passport }) => !missed.includes(name) || passport === fields.plannedPassport;
      const cheapest = (late) => {
        const allows = hasPlan(world, late, { allows: staying }) ? staying : undefined;
        const limits = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((budget) => ({ allows, moves: hasMoved, budget }));
        return limits.find((limit) => hasPlan(world, late, limit));
      };
      const fewest = cheapest(marginDays).budget;
      const margin = bestMargin(world, cheapest(marginDays));
      expect([report.changes.length, report.marginDays ?? NO_LIMIT, report.changesProven]).toEqual([
        fewest,
        margin,
        true,
      ]);
      expect(holds(world, report, report.marginDays ?? 0)).toBe(true);
      expect(report.marginProven).toBe(margin === best);
      expect(report.safer && (report.safer.marginDays ?? NO_LIMIT)).toBe(margin === best ? null : best);
      expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|[a-z] null|1970|: \. /);
      if (report.safer?.marginDays) {
        expect(report.safer.changes.length).toBe(cheapest(best).budget);
        expect((await plan(itinerary, { today, marginDays: best })).changes).toEqual(report.safer.changes);
        seen.safer++;
      }
      expect((await plan(await keep(itinerary, { today, marginDays }), { today })).changes).toEqual([]);
      seen[["held", "one"][fewest] ?? "several"]++;
      seen.missed += missed.length;
    } catch (error) {
      throw new Error(`today ${today}, margin ${marginDays}, ${JSON.stringify(itinerary)}`, { cause: error });
    }
  }
  expect(isCovered(), JSON.stringify(seen)).toBe(true);
});
