import { type Agenda, type AgendaTrip, hopsOf } from "../model/agenda.js";
import { windowOf } from "../model/timing.js";
import { ofVisa } from "./names.js";
import type { Notation } from "./notation.js";
import type { Packing, Standing } from "./standing.js";
import type { Application, CancelledTrip, ClosedDay, DroppedApplication, ReportTrip, ReportVisa } from "./types.js";

/** The report's lists of trips, applications and closed days. */
export class Listings<Day> {
  constructor(
    private readonly agenda: Agenda,
    private readonly standings: readonly Standing[],
    private readonly notation: Notation<Day>,
  ) {}

  private day(day: number | null | undefined): Day | null {
    return day === null || day === undefined ? null : this.notation.value(day);
  }

  private passport(place: number | null): string | null {
    return this.agenda.passports[place ?? -1]?.name ?? null;
  }

  private dated({ name, index, depart, return: back }: AgendaTrip): CancelledTrip<Day> {
    return { name, depart: this.notation.value(depart), return: this.notation.value(back), index };
  }

  trips(packings: readonly Packing[], conflict: readonly number[]): ReportTrip<Day>[] {
    return this.agenda.trips.flatMap((trip, place) => {
      const { passport, withVisa } = packings[place];
      const carried = new Set(hopsOf(this.agenda.trips, place).flatMap((hop) => packings[hop].carried));
      if (trip.isBridge) return [];
      return {
        ...this.dated(trip),
        passport: this.passport(passport),
        inConflict: conflict.includes(place),
        needsPassport: trip.visa !== null,
        carry: [...new Set([withVisa ?? [], ...carried].flat())]
          .filter((one) => one !== passport)
          .map((one) => this.agenda.passports[one].name),
        note: trip.note,
      };
    });
  }

  cancelled(): CancelledTrip<Day>[] {
    return this.agenda.cancelled.map((trip) => this.dated(trip));
  }

  dropped(): DroppedApplication<Day>[] {
    return this.agenda.applications.flatMap(
      ({ kind, name, record, isCancelled, approval, processing, facts, kept }) => {
        const awaits = [...(approval ? (["approval"] as const) : []), ...(processing ? (["passport"] as const) : [])];
        if (!isCancelled || awaits.length === 0) return [];
        return {
          kind,
          visa: name,
          record,
          awaits,
          apply: this.day(facts.applied ?? kept?.apply),
          lodge: this.day(facts.lodged ?? kept?.lodge),
        };
      },
    );
  }

  visas(): ReportVisa<Day>[] {
    const { agenda, notation } = this;
    return this.standings.map(({ application, place, stage, passport, apply, approval, lodge }) => {
      const { kind, facts, ended } = application;
      const trips = agenda.trips.filter((trip) => trip.visa === place);
      return {
        ...ofVisa(agenda, place),
        kind,
        trips: trips.map(({ name }) => name),
        tripIndexes: trips.map(({ index }) => index),
        stage,
        passport: application.unlistedHolder ?? this.passport(passport),
        apply: this.day(facts.applied ?? apply),
        approval: this.day(facts.approved ?? approval?.ends),
        lodge: this.day(facts.lodged ?? lodge ?? (stage === "lodged" ? ended?.facts.lodged : null)),
        byAgent: application.byAgent,
        byPost: application.transit !== null,
        appliesInPerson: application.appliesInPerson,
        appointments: application.appointments?.map(notation.value) ?? null,
        ended: ended && {
          outcome: ended.outcome,
          date: notation.value(ended.day),
          passport: this.passport(ended.passport),
          isAsked: ended.isAsked,
        },
        during: agenda.trips[application.during ?? -1]?.name ?? null,
      };
    });
  }

  applications(): Application<Day>[] {
    const { value } = this.notation;
    const lodged = this.standings.flatMap(({ lodge, back, passport, ...rest }) =>
      lodge === null || back === null || passport === null ? [] : { ...rest, lodge, back: back.ends, passport },
    );
    lodged.sort((a, b) => a.lodge - b.lodge || a.passport - b.passport || a.back - b.back);
    return lodged.map(
      ({ application: { kind, name, record, facts, consulate }, trips, passport, lodge, back, spare }) => ({
        kind,
        visa: name,
        record,
        trips: trips.map((trip) => trip.name),
        tripIndexes: trips.map(({ index }) => index),
        passport: this.agenda.passports[passport].name,
        lodge: value(lodge),
        back: value(back),
        spareDays: spare?.passport as number,
        ...(spare?.isUnneeded && { isUnneeded: true }),
        alreadyLodged: facts.lodged !== null,
        closedDays: (consulate?.closures(lodge, back) ?? []).map((closure) => ({
          date: value(closure.day),
          name: closure.name,
        })),
      }),
    );
  }

  closedDays(): ClosedDay<Day>[] {
    const { from } = this.agenda;
    const namesOn = new Map<number, Set<string>>();
    for (const { application, trips, due, back } of this.standings.filter((one) => !one.application.isHeld)) {
      const { facts, consulate } = application;
      // An errand may have a year to spare, of which only the days that it takes are of interest.
      const last = trips.length > 0 ? trips[0].depart - 1 : (back?.ends ?? due);
      const first = facts.lodged ?? facts.applied ?? Math.max(from, windowOf(application, last + 1).earliest ?? from);
      for (const { day, name } of consulate?.closures(first, last) ?? [])
        namesOn.set(day, (namesOn.get(day) ?? new Set<string>()).add(name));
    }
    return [...namesOn]
      .sort(([a], [b]) => a - b)
      .flatMap(([day, names]) => [...names].map((name) => ({ date: this.notation.value(day), name })));
  }
}
