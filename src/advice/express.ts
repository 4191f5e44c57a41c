import type { Span } from "../model/span.js";
import type { Oracle } from "./oracle.js";

/**
 * A smallest set of visas whose express services give a plan, or null. It is not `final` if a search ran out.
 *
 * A *core* is a set of services of which every fix must use at least one. Each failed attempt yields a new core, and
 * the next attempt is a smallest set that meets all cores so far. The first attempt that works is thus a smallest fix.
 */
export function smallestExpress(
  oracle: Oracle,
  delay: number,
  effort: number,
): { visas: number[] | null; final: boolean } {
  const { visas } = oracle.agenda;
  const offered = visas.flatMap(({ express, processing }, visa) => (express && processing ? [visa] : []));
  const statusWith = (chosen: readonly number[]): string => {
    const processing = new Map(chosen.map((visa) => [visa, visas[visa].express as Span]));
    return oracle.ask({ delay, processing }, effort).status;
  };
  const withAll = offered.length === 0 ? "impossible" : statusWith(offered);
  if (withAll !== "planned") return { visas: null, final: withAll === "impossible" };

  let known = offered;
  for (const visa of offered) {
    const without = known.filter((other) => other !== visa);
    if (without.length > 0 && statusWith(without) === "planned") known = without;
  }
  const cores: number[][] = [offered];
  for (let size = 1; size < known.length; ) {
    const attempt = meetingAll(cores, [], size, oracle);
    if (oracle.outOfTime) return { visas: known, final: false };
    if (attempt === null) {
      size++;
      continue;
    }
    const status = statusWith(attempt);
    if (status === "planned") return { visas: attempt.sort((a, b) => a - b), final: true };
    if (status === "undecided") return { visas: known, final: false };
    const useless = [...attempt];
    for (const visa of offered) {
      if (!useless.includes(visa) && statusWith([...useless, visa]) === "impossible") useless.push(visa);
    }
    cores.push(offered.filter((visa) => !useless.includes(visa)));
    cores.sort((a, b) => a.length - b.length);
  }
  return { visas: known, final: true };
}

function meetingAll(cores: readonly number[][], chosen: number[], size: number, oracle: Oracle): number[] | null {
  const unmet = cores.find((core) => !core.some((visa) => chosen.includes(visa)));
  if (unmet === undefined) return chosen;
  for (const visa of chosen.length < size && !oracle.outOfTime ? unmet : []) {
    const found = meetingAll(cores, [...chosen, visa], size, oracle);
    if (found) return found;
  }
  return null;
}
