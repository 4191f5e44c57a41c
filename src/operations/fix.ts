import { applicationsOf } from "../itinerary/applications.js";
import { type Edit, withEdits } from "../itinerary/edits.js";
import { type ParsedItinerary, passportsOf, standardForm } from "../itinerary/parsed.js";
import { keptOf } from "../itinerary/progress.js";
import { presentOf, todayOf } from "../itinerary/today.js";
import { type Day, dayOf, longDate } from "../model/days.js";
import { refusal } from "../model/input-error.js";
import { fieldName, type Notice, phrase, warning } from "../model/notice.js";
import { count } from "../model/text.js";
import type { Change, PlannedReport } from "../report/types.js";
import type { WayOut } from "../report/ways-out.js";
import { fixEdits } from "./fix-edits.js";
import { stillCarried } from "./journey.js";
import { keepEdits, moveEdits, onceKept } from "./keep.js";
import { plan } from "./plan.js";
import { parse } from "./subjects.js";
import type { Edited, FixOptions, GivenItinerary } from "./types.js";

export interface Fixed extends Edited {
  /** The plan once the edits are made. */
  readonly report: PlannedReport;
}

/**
 * The edits that take a way out, with the moves that it lists, checked by planning again. Throws an InputError if they
 * do not give the margin that was stated.
 */
export async function fix(itinerary: GivenItinerary, way: WayOut, options: FixOptions = {}): Promise<Fixed> {
  if (typeof way !== "object" || way === null)
    throw refusal("not-a-fix", "expected one of a report's fixes or alternatives");
  const today = options.today ?? way.today ?? undefined;
  const given = todayOf({ today });
  const parsed = parse(itinerary, given);
  const day = presentOf(parsed, given).today;
  const own = fixEdits(parsed, way, day);
  // A way out that an earlier release found lists no moves, and planning for its margin makes them.
  const { moves = [] } = way;
  const changes = [...own, ...moveEdits(withEdits(standardForm(parsed), own), moves, day)];
  const edits = [...changes, ...stillCarried(parsed, changes, day)];
  const edited = withEdits(standardForm(parsed), edits);
  const isKept = way.kind === "today" || applicationsOf(parsed).some(({ fields }) => keptOf(fields) !== null);
  const { marginDays } = way;
  const choice = marginDays === null ? { fresh: way.moves === undefined } : { marginDays };
  const report = await plan(edited, {
    timeLimitSeconds: options.timeLimitSeconds,
    onProgress: options.onProgress,
    today,
    ...choice,
  });
  if (report.status === "undecided") {
    const cure = { kind: "option", option: "timeLimitSeconds" } as const;
    throw refusal("fix-undecided", "time ran out before the plan with this fix was found", {
      cure,
      advice: "; give it a longer time limit",
    });
  }
  if (report.status === "impossible") {
    const promised = marginDays === null ? "a plan" : `a margin of ${count(marginDays, "day")}`;
    throw refusal("fix-does-not-fit", `this fix does not give ${promised} as things stand now; plan again`);
  }
  if (!isKept) return { edits, notices: timeToConfirm(way), report };
  const allMoves = [...moves, ...report.changes];
  return {
    edits: merged(parsed, edits, keepEdits(edited, report)),
    notices: [
      ...timeToConfirm(way),
      ...(way.kind === "today" ? [] : allMoves.flatMap((move) => takenAsNotDone(move, day))),
    ],
    report: { ...(onceKept(report) as PlannedReport), changes: allMoves },
  };
}

/** These ways out write a time that nobody has promised. */
function timeToConfirm(way: WayOut): Notice[] {
  const processing = way.kind === "faster" || way.kind === "renew" || way.kind === "reapply" ? way.processing : null;
  if (processing === null) return [];
  const statement = `The plan now counts on ${processing}, which is the most that would do.`;
  const advice = phrase` Ask how long it really takes, and put that under ${fieldName("processing")}.`;
  return [warning("time-to-confirm", phrase`${statement}${advice}`, { facts: { processing } })];
}

function takenAsNotDone({ visa, before }: Change, today: Day): Notice[] {
  const [field, planned] = before.apply === null ? ["lodged", before.lodge] : ["applied", before.apply];
  if (planned === null || dayOf(planned) >= today) return [];
  const statement = `${visa}: the step that was planned for ${longDate(dayOf(planned))} is taken as not done, and has a new day. If you did take it, mark it as ${field}.`;
  return [warning("taken-as-not-done", statement, { facts: { visa, field } })];
}

/** An edit can point only at a record that was there before, so those for a new passport join its values. */
function merged(itinerary: ParsedItinerary, first: readonly Edit[], then: readonly Edit[]): Edit[] {
  const held = passportsOf(itinerary).length;
  const ofNew = then.filter(
    (edit) => edit.kind === "set" && edit.record?.list === "passports" && edit.record.index >= held,
  );
  const values = ofNew.flatMap((edit) =>
    edit.kind === "set" && edit.value !== null ? [[edit.field, edit.value]] : [],
  );
  return [
    ...first.map((edit) =>
      edit.kind === "add" ? { ...edit, values: { ...edit.values, ...Object.fromEntries(values) } } : edit,
    ),
    ...then.filter((edit) => !ofNew.includes(edit)),
  ];
}
