import type { Blame } from "../../advice/blame.js";
import type { Compiled } from "../../advice/variant/compile.js";
import type { Procedure } from "../../advice/variant/procedure.js";
import { keepsPassport, NEVER_HELD } from "../../model/agenda.js";
import { includes } from "../../model/problem.js";
import { formatSpan, type Span } from "../../model/span.js";
import { capitalised, few, listed } from "../../model/text.js";
import { approvalOn, dueBack, isStarted } from "../../model/timing.js";
import { applicationLabel, expiryOf, labelled, passportIn, theVisaFor, tripLabel } from "../names.js";
import type { Notation } from "../notation.js";

const MOST_RULES_NAMED = 3;

/** A sentence for each thing that helps to rule a conflict out, where no application fails by itself. */
export function causesOf(conflict: Compiled, blame: readonly Blame[], notation: Notation): string[] {
  return [
    ...passportsAway(conflict, notation),
    ...blame.slice(0, MOST_RULES_NAMED).map((one) => ruleInWords(conflict, one, notation)),
    ...sharedStays(conflict, notation),
    ...conflict.renewals.map((index) => renewalInWords(conflict, conflict.procedures[index], notation)),
  ];
}

function passportsAway({ procedures, outline: { agenda } }: Compiled, notation: Notation): string[] {
  return procedures.flatMap(({ application, way, use, gives }) => {
    const { ended, holder, facts } = application;
    const subject = labelled(agenda, use.place, notation);
    if (ended?.isAsked)
      return `${capitalised(passportIn(agenda, ended.passport))} is asked back from ${subject} by ${notation.long(ended.day)}.`;
    if (way === "none") return [];
    if (!keepsPassport(application)) {
      const isTied = isStarted(application) && holder !== null && gives < 0 && agenda.passports.length > 1;
      return isTied
        ? `${capitalised(subject)} was applied for with ${passportIn(agenda, holder)}, and stays on it.`
        : [];
    }
    const due = dueBack(agenda, application, facts.lodged as number);
    if (due < agenda.today)
      return `The passport with ${subject} is overdue, and is taken to be away until ${notation.long(agenda.from)}.`;
    return `${capitalised(passportIn(agenda, holder))} is away ${gives < 0 ? `for ${subject}` : "to be renewed"} until ${notation.long(due)}.`;
  });
}

function renewalInWords(
  { procedures, outline }: Compiled,
  { application, gives, due }: Procedure,
  notation: Notation,
): string {
  const { agenda } = outline;
  const old = application.holder as number;
  const [which, renewed] = [passportIn(agenda, old), passportIn(agenda, gives)];
  const tripsOnlyOn = (passport: number, other: number): string[] =>
    procedures
      .filter(({ allowed }) => includes(allowed, passport) && !includes(allowed, other))
      .flatMap(({ use }) => use.trips.map((trip) => tripLabel(agenda, trip, notation)));
  const [before, after] = [tripsOnlyOn(old, gives), tripsOnlyOn(gives, old)];
  const needs = [
    ...(before.length > 0 ? [`${few(before)} cannot use ${renewed}`] : []),
    ...(after.length > 0 ? [`${few(after)} cannot use ${which}`] : []),
    ...(application.by === null ? [] : [`the new one must be back by ${notation.long(due)}`]),
  ];
  const time = formatSpan(application.processing as Span);
  if (keepsPassport(application)) return `It is not used again${needs.length > 0 ? `, and ${listed(needs)}` : ""}.`;
  return `Renewing ${which} takes ${time === "same day" ? "a day" : time}${needs.length > 0 ? `, and ${listed(needs)}` : ""}.`;
}

function ruleInWords(
  { procedures, links, outline: { agenda } }: Compiled,
  { rule, subject }: Blame,
  notation: Notation,
): string {
  const { long } = notation;
  if (rule === "from" || rule === "replaces") {
    const { from, replaces } = agenda.passports[subject];
    if (rule === "from")
      return `You hold ${passportIn(agenda, subject)} only from ${long(from ?? 0)}, which is too late.`;
    if (from === null || from === NEVER_HELD)
      return `The renewal that gives ${passportIn(agenda, subject)} is cancelled.`;
    return `On ${long(from)}, ${passportIn(agenda, subject)} replaces ${passportIn(agenda, replaces)}: the new one cannot be used before that day, nor the old one after it.`;
  }
  if (rule === "expires") {
    const errands = procedures.filter(({ expiring }) => includes(expiring, subject));
    const names = few(errands.map(({ use }) => labelled(agenda, use.place, notation)));
    return `${capitalised(expiryOf(agenda, subject, notation))}, and ${names} must be due back by then to use it.`;
  }
  if (rule === "carry") {
    const carried = listed(agenda.trips[subject].carry.map((passport) => passportIn(agenda, passport)));
    return `${tripLabel(agenda, subject, notation)} also carries ${carried}, which cannot be at a consulate meanwhile.`;
  }
  const index = procedures.findIndex(({ use }) => use.place === subject);
  const { application, issueFrom } = procedures[index];
  const theVisa = capitalised(theVisaFor(agenda, subject, notation));
  switch (rule) {
    case "validFor":
      return `${theVisa} would expire before you return if you got it before ${long(issueFrom)}, and from then on there is no room for it.`;
    case "enterBy":
      return `${theVisa} would lapse before you leave if you got it before ${long(issueFrom)}, and from then on there is no room for it.`;
    case "collect":
      return `${theVisa} must be collected in person, and you are away or busy, or the consulate is closed, until it is too late to collect it.`;
    case "counter":
      return `${theVisa} goes through a counter that is not open on the days that would do.`;
    case "applying":
      return `${theVisa} must be applied for in person, on a day when you are at home and have the passport.`;
    case "after": {
      const earlier = links.filter(({ next }) => next === index).map(({ first }) => procedures[first]);
      const names = few(earlier.map(({ use }) => applicationLabel(agenda, use.place, notation)));
      const areVisas = earlier.every((one) => one.application.kind === "visa");
      return `${theVisa} can be applied for only ${areVisas ? `once you hold that for ${names}` : `after ${names}`}, and by then it is too late.`;
    }
    case "approval":
      if (application.facts.applied !== null)
        return `${theVisa} must first be approved, which is due on ${long(approvalOn(application, application.facts.applied))} and leaves no room for it.`;
      return `${theVisa} must first be approved, which takes ${formatSpan(application.approval as Span)} and leaves no room for it.`;
    case "transit":
      return `${theVisa} also spends ${formatSpan(application.transit as Span)} in the post each way, and there is no room for that.`;
  }
}

function sharedStays({ procedures, outline: { agenda } }: Compiled, notation: Notation): string[] {
  const abroad = procedures.filter(({ way }) => way === "road");
  return [...new Set(abroad.map(({ application }) => application.during as number))].map((stay) => {
    const names = abroad
      .filter(({ application }) => application.during === stay)
      .map(({ use }) => applicationLabel(agenda, use.place, notation));
    const subject = names.length > 1 ? `The visas for ${few(names)} must all` : `The visa for ${names[0]} must`;
    return `${subject} be got during ${tripLabel(agenda, stay, notation)}, with a passport that you carry from the start of that journey.`;
  });
}
