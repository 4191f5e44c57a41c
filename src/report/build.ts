import type { Advice, Impossible, Planned } from "../advice/advise.js";
import { backlogOf } from "../advice/backlog.js";
import { mattersIn } from "../advice/matters.js";
import { Outline } from "../advice/variant/outline.js";
import type { Agenda } from "../model/agenda.js";
import { type Notice, sentencesOf } from "../model/notice.js";
import { alternativeOf } from "./alternatives.js";
import { changesOf, movesBetween } from "./changes.js";
import { custodyWarnings } from "./custody-warnings.js";
import { factWarnings } from "./fact-warnings.js";
import { backlogIn, historyOf } from "./history.js";
import { Listings } from "./listings.js";
import type { Notation } from "./notation.js";
import { agendaNotes, timeNotes } from "./notes.js";
import { questionsOf } from "./questions.js";
import { asItReallyIs, demandsOf, reasonOf } from "./reason/reason.js";
import { fixOf } from "./remedies.js";
import { packingsOf, standingsOf, withPlan } from "./standing.js";
import { stepsOf } from "./steps.js";
import type { Alternative, AnyDay, ImpossibleReport, Question, Report, UndecidedReport } from "./types.js";
import { validityNotices } from "./validity.js";
import { whereaboutsOf } from "./whereabouts.js";

/** What a report says beside the advice. */
export interface Occasion {
  readonly leastMargin: number;
  readonly provisional: boolean;
  readonly traveller: string | null;
  /** Those that were made before planning. */
  readonly notices: readonly Notice[];
}

/** Turns day numbers back into dates and places into names, once. */
export function buildReport<Day extends AnyDay>(
  agenda: Agenda,
  advice: Advice,
  occasion: Occasion,
  notation: Notation<Day>,
): Report<Day> {
  const { leastMargin, provisional, traveller } = occasion;
  const solution = advice.status === "planned" ? advice.solution : null;
  const outline = solution?.compiled.outline ?? new Outline(agenda);
  const { timelines } = outline;
  const matters = mattersIn(outline);
  const backlog = backlogOf(outline, matters);
  const standings = standingsOf(outline, solution, advice.status === "impossible" ? advice.lastSafe : undefined);
  const planned = withPlan(timelines, standings);
  const packings = packingsOf(agenda, standings, solution);
  const listings = new Listings(agenda, standings, notation);
  const questions = questionsOf(agenda, matters, backlog, standings, notation);
  const notices = [
    ...occasion.notices,
    ...factWarnings(agenda, timelines, (place) => standings.some((one) => one.place === place), notation),
    ...custodyWarnings(agenda, standings, solution !== null, notation),
    ...agendaNotes(agenda, standings, notation),
    ...validityNotices(agenda, standings, solution && planned, notation),
    ...(provisional ? [] : timeNotes(advice)),
  ];
  const bare: UndecidedReport<Day> = {
    status: "undecided",
    marginDays: null,
    marginProven: false,
    provisional,
    traveller,
    today: notation.value(agenda.today),
    from: notation.value(agenda.from),
    passports: agenda.passports.map(({ name }) => name),
    whereabouts: whereaboutsOf(agenda, timelines, standings, notation),
    warnings: sentencesOf(notices, "warning"),
    questions,
    backlog: backlogIn(agenda, backlog, notation),
    steps: stepsOf(agenda, planned, standings, solution && packings, notation),
    history: historyOf(agenda, notation),
    kept: false,
    changes: [],
    changesProven: true,
    safer: null,
    applications: solution ? listings.applications() : [],
    visas: listings.visas(),
    trips: listings.trips(packings, advice.status === "impossible" ? advice.conflict.trips : []),
    cancelled: listings.cancelled(),
    dropped: listings.dropped(),
    closedDays: listings.closedDays(),
    notes: sentencesOf(notices, "note"),
    notices,
  };
  if (advice.status === "undecided") return bare;
  if (advice.status === "planned") return { ...bare, status: "planned", ...planOf(agenda, advice, notation) };
  return { ...bare, status: "impossible", ...conflictOf(agenda, advice, leastMargin, questions, notation) };
}

type PlanPart = "marginDays" | "marginProven" | "kept" | "changes" | "changesProven" | "safer";

function planOf<Day extends AnyDay>(
  agenda: Agenda,
  advice: Planned,
  notation: Notation<Day>,
): Pick<Report<Day>, PlanPart> {
  const { safer } = advice;
  return {
    marginDays: advice.margin,
    marginProven: advice.proven,
    kept: advice.followsKept,
    changes: advice.followsKept ? changesOf(agenda, advice, notation) : [],
    changesProven: advice.isFewest,
    safer: safer && {
      marginDays: safer.margin,
      changes: changesOf(agenda, safer, notation),
      moves: movesBetween(agenda, advice, safer, notation),
      changesProven: safer.isFewest,
    },
  };
}

function conflictOf<Day extends AnyDay>(
  agenda: Agenda,
  { conflict, blame, remedies, alternatives }: Impossible,
  leastMargin: number,
  questions: readonly Question<Day>[],
  notation: Notation<Day>,
): Omit<ImpossibleReport<Day>, keyof UndecidedReport> {
  const compiled = asItReallyIs(agenda, conflict);
  const answers = questions.map(({ visa, tripIndex, record, question }): Alternative<Day> => {
    return { kind: "answer", visa, tripIndex, record, summary: `First answer this: ${question}` };
  });
  return {
    conflict: [
      ...conflict.trips.map((trip) => agenda.trips[trip].name),
      ...conflict.errands.map((place) => agenda.applications[place].name),
    ],
    conflictProven: conflict.minimal,
    reason: reasonOf(compiled, conflict, leastMargin, blame, notation),
    demands: demandsOf(compiled, notation),
    fixes: remedies.list.map((remedy) => fixOf(agenda, remedy, notation)),
    alternatives: [...answers, ...alternatives.map((found) => alternativeOf(agenda, found, notation))],
  };
}
