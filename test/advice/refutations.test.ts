import { expect, test } from "vitest";
import { Refutations } from "../../src/advice/refutations.js";
import { CLOSED } from "../../src/model/problem.js";
import { PATHS } from "../helpers/paths.js";
import { delayed, drawDatedProblem, hasPlan, prefixOf } from "../helpers/problems.js";
import { seeded } from "../helpers/seeds.js";

const ofVisa = (change) => (problem, random) => {
  const place = random.between(0, problem.visas.length - 1);
  const visa = problem.visas[place];
  return { visas: problem.visas.with(place, { ...visa, ...change(visa, random, problem) }) };
};
const ofCalendar = (change) =>
  ofVisa(({ processing }, random) => ({
    processing: typeof processing === "number" ? processing + random.pick([-1, 1]) : change(processing, random),
  }));
const somePassports = ({ passports }, random) => random.between(1, 2 ** passports - 1);

/** Each may make a problem harder or easier. */
const CHANGES = {
  delay: ofVisa(({ delay }, random) => ({ delay: random.between(0, 2 * delay + 1) })),
  allowed: ofVisa((_, random, problem) => ({ allowed: somePassports(problem, random) })),
  exempt: ofVisa((_, random, problem) => ({ exempt: random.pick([0, somePassports(problem, random)]) })),
  agent: ofVisa(({ byAgent, processing }) => ({ byAgent: !byAgent && typeof processing !== "number" })),
  entries: ofVisa((_, random, { journeys }) => {
    const first = random.between(0, journeys.length - 1);
    return { journeys: [...journeys.keys()].filter((at) => at === first || (at > first && random.fraction() < 0.3)) };
  }),
  days: ofCalendar(({ firstDay, backOn }, random) => {
    const shift = random.pick([-1, 1]);
    return { firstDay, backOn: backOn.map((back) => (back === CLOSED ? back : back + shift)) };
  }),
  window: ofCalendar(({ firstDay, backOn }, random) => {
    const skipped = random.between(0, backOn.length);
    return { firstDay: firstDay + skipped, backOn: backOn.subarray(skipped) };
  }),
  "one visa fewer": ({ visas }, random) => ({ visas: visas.toSpliced(random.between(0, visas.length - 1), 1) }),
  "first day": (_, random) => ({ firstDay: random.between(0, 9) }),
  arrival: ({ passports }, random) => ({ heldFrom: Array.from({ length: passports }, () => random.pick([0, 12])) }),
  dates({ journeys }, random) {
    const place = random.between(0, journeys.length - 1);
    const start = random.between(Math.max(1, (journeys[place - 1]?.end ?? 0) + 1), journeys[place].end);
    const end = random.between(start, (journeys[place + 1]?.start ?? start + 5) - 1);
    return { journeys: journeys.with(place, { start, end }) };
  },
};

/** With the least delay that leaves it no plan, so that a small change can give it one. */
function justRefuted(problem) {
  for (let delay = 0; delay < 40; delay++) {
    const outcome = PATHS.whole(delayed(problem, delay));
    if (outcome.status === "impossible") return { refuted: delayed(problem, delay), journeys: outcome.journeys };
  }
  return null;
}

test("calls a changed problem impossible only if brute force does, whichever of the two was refuted", () => {
  const [held, cured] = [new Set(), new Set()];
  for (const random of seeded("refutations", 250)) {
    const original = justRefuted(drawDatedProblem(random, 6));
    for (const [name, change] of original ? Object.entries(CHANGES) : []) {
      const changed = { ...original.refuted, ...change(original.refuted, random) };
      const { status, journeys } = PATHS.whole(changed);
      const pairs = [[original.refuted, original.journeys, changed]];
      if (status === "planned") cured.add(name);
      else if (random.fraction() < 0.5) {
        // A day less of delay has a plan, unless the change took it away.
        const easier = delayed(original.refuted, Math.max(0, original.refuted.visas[0].delay - 1));
        const harder = { ...easier, ...change(easier, random) };
        const outcome = PATHS.whole(harder);
        if (outcome.status === "impossible") pairs.push([harder, outcome.journeys, easier]);
      } else pairs.push([changed, journeys, original.refuted]);
      for (const [refuted, prefix, asked] of pairs) {
        const refutations = new Refutations();
        refutations.add(refuted, prefix);
        const known = refutations.journeysRefuted(asked);
        if (known === null) continue;
        held.add(name);
        expect(hasPlan(prefixOf(asked, known)), name).toBe(false);
      }
    }
  }
  expect([...held].sort()).toEqual(Object.keys(CHANGES).sort());
  expect(cured.size).toBeGreaterThan(7);
});
