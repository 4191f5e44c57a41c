import { type Agenda, isRenewalInto, NEVER_HELD, successorOf } from "../model/agenda.js";
import { capitalised, passportLabel } from "../model/text.js";
import type { Spell, Timeline } from "../model/timeline.js";
import { labelled } from "./names.js";
import type { Notation } from "./notation.js";
import type { Standing } from "./standing.js";
import type { Whereabouts } from "./types.js";

type Worded = Partial<Pick<Whereabouts<number>, "name" | "record" | "until">> & { readonly words: string };

/** Each passport's timeline today, in words. */
export function whereaboutsOf<Day>(
  agenda: Agenda,
  timelines: readonly Timeline[],
  standings: readonly Standing[],
  given: Notation<Day>,
): Whereabouts<Day>[] {
  const dayOf = (day: number | null): Day | null => (day === null ? null : given.value(day));
  return agenda.passports.map(({ name: passport }, index) => {
    const spell = timelines[index].at(agenda.today);
    const { place, since, evidence } = spell;
    const {
      name = null,
      record = null,
      until = spell.until,
      words,
    } = worded(agenda, standings, index, spell, given as Notation);
    const summary = `${capitalised(passportLabel(passport))} ${words}.`;
    return { passport, place, since: dayOf(since), until: dayOf(until), name, record, evidence, summary };
  });
}

function worded(
  agenda: Agenda,
  standings: readonly Standing[],
  passport: number,
  spell: Spell,
  notation: Notation,
): Worded {
  const { today, passports, trips } = agenda;
  const { long } = notation;
  const since = spell.since === null ? "" : long(spell.since);
  switch (spell.place) {
    case "away":
      return away(agenda, spell, notation);
    case "replaced": {
      const index = successorOf(agenda, passport);
      const { name } = passports[index];
      return {
        name,
        record: { list: "passports", index },
        words: `was replaced by ${passportLabel(name)} on ${since}`,
      };
    }
    case "not held": {
      if (spell.until === NEVER_HELD) return { until: null, words: "will not come, since its renewal is cancelled" };
      const renewal = standings.find(({ application }) => isRenewalInto(application, passport));
      const until = spell.until ?? renewal?.back?.due ?? null;
      const when = until === null ? "" : `, and ${until < today ? "was due" : "is expected"} on ${long(until)}`;
      return { until, words: `has not come yet${when}` };
    }
    case "home":
      return { words: since ? `has been at home since ${since}` : "is at home" };
    default: {
      const { name, index } = trips.find(({ depart }) => depart === spell.since) ?? trips[0];
      const onJourney =
        spell.since === today ? "leaves with you today" : `has been with you since you left on ${since}`;
      const perhaps = `may be with you or at home: nothing says whether it left on ${since}`;
      return { name, record: { list: "trips", index }, words: spell.place === "journey" ? onJourney : perhaps };
    }
  }
}

function away(agenda: Agenda, spell: Spell, notation: Notation): Worded {
  const place = spell.application as number;
  const { kind, name, record, ended } = agenda.applications[place];
  const isAsked = spell.isOpen && ended?.isAsked;
  const until = isAsked ? ended.day : Number(spell.until);
  const purpose = kind === "renewal" ? "to be renewed" : `for ${labelled(agenda, place, notation)}`;
  const awaited = kind === "renewal" && !isAsked ? "the new one " : "";
  const due = `${awaited}${until < agenda.today ? "was" : "is"} due${awaited ? "" : " back"} on ${notation.long(until)}`;
  return {
    name,
    record,
    until,
    words: `has been away ${purpose} since ${notation.long(Number(spell.since))}, and ${due}`,
  };
}
