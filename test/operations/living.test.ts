import { expect, test } from "vitest";
import { scratchFolder } from "../helpers/files.js";
import { BAD_LUCK, liveSeason } from "../helpers/living/seasons.js";
import { halfIfQuick, ROUNDS, SEED, seeded } from "../helpers/seeds.js";

// Whole seasons, lived with the command against a world that knows where each passport really is. On every report:
// no step needs a passport that the recorded facts put elsewhere, and every suggested command runs. No true fact is
// refused. A report that was told everything, and neither asks nor warns, must agree with the world and be possible.
//
// The traveller keeps a diary of what was told, and reports are held to that and not to the file. The history is the
// diary. No true fact makes anything unknown again, and the order of telling changes nothing. No kept day or passport
// moves unless it was listed. A trip that may have been missed is asked about first.

const STAYING_HOME = { silence: 0.6, despair: 0.6, smooth: 0, "missed step": 0.5, "one answer": 0 };

/** Until each of these rare events has happened, a season's odds lean towards it, so that a few seasons cover all. */
const LEANINGS = {
  "third attempt": { refusal: 0.6, "another refusal": 0.7, "giving up": 0, silence: 0, despair: 0 },
  "way out: reapply": { "short visa": 0.3, "rare way out": 1, silence: 0, despair: 0 },
  "answer: moved": { ...STAYING_HOME, moving: 1 },
  "answer: cancelled": { ...STAYING_HOME, moving: 0 },
  "answer: as planned": { silence: 0.6, smooth: 1, "one answer": 1 },
  "missed trip": { "missed trip": 0.5, silence: 0 },
  "new trip": { "new trip": 0.03 },
};

/** Lives at least `lives` seasons, and more until each of `events` has happened. Returns how often each event did. */
async function live(label, lives, events, odds, delay) {
  const folder = scratchFolder();
  const seen = { life: 0 };
  const count = (event) => {
    seen[event] = (seen[event] ?? 0) + 1;
  };
  const missing = () => events.filter((event) => !seen[event]);
  for (const random of seeded(label, 180)) {
    if (seen.life >= lives && missing().length === 0) break;
    const leaning = LEANINGS[Object.keys(LEANINGS).find((event) => missing().includes(event))];
    const luck = { odds: { ...odds, ...leaning }, count, delay: (margin) => delay(random, margin) };
    await liveSeason(folder, random, luck).catch((cause) => {
      throw new Error(`life ${seen.life} of SEED=${SEED}`, { cause });
    });
    count("life");
  }
  expect(missing()).toEqual([]);
  return seen;
}

test("while the traveller obeys and no delay exceeds the margin, nothing moves", async () => {
  const withinMargin = (random, margin) => random.pick([-2, 0, margin, random.between(0, margin)]);
  const events = ["lodged", "approved", "renewal", "errand", "report held to the world"];
  const seen = await live("obedient", halfIfQuick(6) * ROUNDS, events, { glance: 0.04 }, withinMargin);
  for (const upset of ["change", "impossible", "turned back", "step that must wait"])
    expect(seen).not.toHaveProperty(upset);
});

const COMMON_EVENTS = [
  ...["applied", "approved", "lodged", "received", "refused", "cancelled", "renewal", "errand", "news", "new trip"],
  ...["missed step", "missed trip", "late record", "correction", "change", "impossible", "report held to the world"],
  ...["suggested keep", "suggested mark", "suggested fix", "life to its end"],
  ...["third attempt", "out of order within applications", "out of order across applications", "another order"],
  ...["retold", "attempts told out of order", "passport left to the report", "way out with moves", "safer plan"],
  ...["left in silence", "stayed in silence", "trip in doubt", "way out: reapply"],
  ...["it came", "as planned", "moved", "cancelled"].map((answer) => `answer: ${answer}`),
];
const WAYS_OUT = ["today", "passport", "express", "faster", "cancel", "withdraw", "move", "appointment"];
const RARE_EVENTS = ["withdrawn", "turned back", "stranded abroad", ...WAYS_OUT.map((kind) => `way out: ${kind}`)];

test(
  "whatever goes wrong, every report is true to the facts, and every fact and suggestion is accepted",
  async () => {
    const [lives, events] = ROUNDS > 1 ? [80 * ROUNDS, [...COMMON_EVENTS, ...RARE_EVENTS]] : [6, COMMON_EVENTS];
    const anyDelay = (random, margin) =>
      random.pick([-2, 0, 0, random.between(1, 5), Math.min(margin, 25) + random.between(1, 6)]);
    const seen = await live("unlucky", lives, events, BAD_LUCK, anyDelay);
    expect(seen.life).toBeGreaterThanOrEqual(lives);
  },
  300_000 * ROUNDS,
);
