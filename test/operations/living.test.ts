import { expect, test } from "vitest";
import { scratchFolder } from "../helpers/files.js";
import { BAD_LUCK, liveSeason } from "../helpers/living/seasons.js";
import { halfIfQuick, ROUNDS, seeded } from "../helpers/seeds.js";

// Whole seasons, lived with the command against a world that knows where each passport really is. On every report:
// no step needs a passport that the recorded facts put elsewhere, and every suggested command runs. No true fact is
// refused. A report that was told everything, and neither asks nor warns, must agree with the world and be possible.

/** Lives at least `lives` seasons, and more until each of `events` has happened. Returns how often each event did. */
async function live(label, lives, events, odds, delay) {
  const folder = scratchFolder();
  const seen = { life: 0 };
  const count = (event) => {
    seen[event] = (seen[event] ?? 0) + 1;
  };
  const missing = () => events.filter((event) => !seen[event]);
  for (const random of seeded(label, 90)) {
    if (seen.life >= lives && missing().length === 0) break;
    await liveSeason(folder, random, { odds, count, delay: (margin) => delay(random, margin) });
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
];
const WAYS_OUT = ["today", "passport", "express", "faster", "cancel", "withdraw", "reapply", "move", "appointment"];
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
