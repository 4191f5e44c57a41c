import { shortDay } from "../../report/notation.js";
import { demandSentence, headline, NO_SINGLE_FIX } from "../../report/summary.js";
import type { AnyDay, ImpossibleReport } from "../../report/types.js";
import { type WayOut, waysOut } from "../../report/ways-out.js";
import { type Member, membersOf } from "../lookup.js";
import type { Commands } from "./commands.js";
import type { Page } from "./page.js";
import { writeTimeline } from "./timeline.js";

export function writeConflict(page: Page, report: ImpossibleReport<AnyDay>, commands?: Commands): void {
  page.heading(headline(report), "red");
  page.paragraph(report.reason);
  page.list("The conflict", membersOf(report).map(memberSentence));
  // Trips alone would show nothing that the list has not said.
  if (report.demands.length > 0) {
    page.verbatim([""]);
    writeTimeline(page, report);
  }
  writeRemedies(page, report, commands);
}

function memberSentence({ name, trip, demand }: Member): string {
  const sentences = trip ? [`${name}, ${shortDay(trip.depart)} to ${shortDay(trip.return)}.`] : [`${name}.`];
  if (demand) sentences.push(`${trip ? "Its visa" : `This ${demand.kind}`} ${demandSentence(demand)}.`);
  return sentences.join(" ");
}

/** A report of an earlier release lists no moves. */
function waySentences({ summary, moves = [] }: WayOut<AnyDay>): string {
  return moves.length === 0
    ? summary
    : `${summary} This moves the kept plan. ${moves.map((move) => move.summary).join(" ")}`;
}

function writeRemedies(page: Page, report: ImpossibleReport<AnyDay>, commands?: Commands): void {
  const answers = report.alternatives.filter(({ kind }) => kind === "answer");
  if (answers.length > 0) {
    page.heading("First");
    page.paragraph(`Answer the question${answers.length > 1 ? "s" : ""} above. That may be all it takes.`);
  }
  const ways = waysOut(report);
  if (ways.length > 0) {
    page.heading(ways.length > 1 ? "Any one of these gives a plan" : "This gives a plan");
    page.numbered(ways.map(waySentences));
    if (commands?.fix) page.command(ways.length > 1 ? "To take one, give its number" : "To take it", commands.fix(1));
  } else if (answers.length === 0) {
    page.heading("Fixes");
    page.paragraph(NO_SINGLE_FIX);
  }
}
