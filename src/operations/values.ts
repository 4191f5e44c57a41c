import { withEdits } from "../itinerary/edits.js";
import type { Itinerary } from "../itinerary/types.js";
import { refusal } from "../model/input-error.js";
import type { Mark } from "../report/answers.js";
import type { Alternative, Fix } from "../report/types.js";
import type { WayOut } from "../report/ways-out.js";
import { asPlannedEdits } from "./backlog.js";
import { fix } from "./fix.js";
import { keepEdits } from "./keep.js";
import { markAsReported } from "./mark-as-reported.js";
import { plan } from "./plan.js";
import type { FixOptions, MarkOptions, PlanOptions } from "./types.js";

// The operations that change an itinerary, for one that is a value and not a file.

export async function keep(itinerary: Itinerary, options?: PlanOptions): Promise<Itinerary> {
  const report = await plan(itinerary, options);
  if (report.status === "planned") return withEdits(itinerary, keepEdits(itinerary, report));
  const reason = report.status === "impossible" ? report.reason : "time ran out";
  throw refusal("no-plan-to-keep", `there is no plan to keep: ${reason}`, { facts: { status: report.status } });
}

export async function mark(itinerary: Itinerary, name: string, fact: Mark, options?: MarkOptions): Promise<Itinerary> {
  return withEdits(itinerary, (await markAsReported(itinerary, String(name), fact, options)).edits);
}

export async function markAsPlanned(itinerary: Itinerary, options?: FixOptions): Promise<Itinerary> {
  return withEdits(itinerary, asPlannedEdits(itinerary, await plan(itinerary, options)).edits);
}

export async function applyFix(itinerary: Itinerary, way: Fix | Alternative, options?: FixOptions): Promise<Itinerary> {
  return withEdits(itinerary, (await fix(itinerary, way as WayOut, options)).edits);
}
