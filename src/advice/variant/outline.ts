import { type Agenda, type AgendaTrip, isPast, keepsPassport, lineOf, triplessOf } from "../../model/agenda.js";
import { greatest } from "../../model/bisect.js";
import { allPassports, includes, type Journey, type PassportSet, setOf } from "../../model/problem.js";
import { type Timeline, timelinesOf } from "../../model/timeline.js";
import { endsTooSoonFor, passportNeededUntil } from "../../model/timing.js";

/** What is asked of one application. */
export interface Use {
  /** The application's place in the agenda. */
  readonly place: number;
  /** Its trips that still lie ahead, and the journeys that its own passport makes for them. Both may be empty. */
  readonly trips: readonly number[];
  readonly journeys: readonly number[];
  readonly allowed: PassportSet;
}

/** A journey needs whichever passport of a line of renewals is then the current one, with nothing to hand in. */
export interface Carry {
  readonly trip: number;
  readonly journey: number;
  /** Oldest first, and only those that are fit for the journey. Where a variant leaves a renewal out, either of its two will do. */
  readonly line: readonly number[];
  /** The passport that the user named. */
  readonly named: number;
  /** Whether it is the one that the trip is made on, with a visa that outlives its own passport. */
  readonly isMain: boolean;
}

type OpenUse = { place: number; trips: number[]; journeys: number[]; allowed: PassportSet };

/** Some of an agenda's trips, joined into journeys, and some of its errands: all that a variant's applications share. */
export class Outline {
  /** Every journey, even one that is past or needs no passport. */
  readonly journeys: Journey[] = [];
  /** For each trip that is kept, its journey. */
  readonly journeyOf = new Map<number, number>();
  /** Of the visas that a trip ahead uses, the errands and renewals, and whatever else still keeps a passport. */
  readonly uses: readonly Use[];
  readonly carries: Carry[] = [];
  /** Journeys ahead that may need no passport. The solver never hears of them, so calendars must leave them out. */
  readonly bareJourneys: readonly Journey[];
  /** The day after the last past trip. */
  readonly homeFrom: number = 0;
  /** Of each passport, with only this outline's applications. */
  readonly timelines: readonly Timeline[];
  /** For each passport, the first day on which it can be lodged at home, renewals that are still to plan aside. */
  readonly heldFrom: readonly number[];

  /**
   * `trips` and `errands` are places in the agenda, ascending. `errands` are of all applications that serve no trip.
   * A renewal that is left out takes no time, and both of its passports can then be used.
   */
  constructor(
    readonly agenda: Agenda,
    readonly trips: readonly number[] = agenda.trips.map((_, place) => place),
    readonly errands: readonly number[] = triplessOf(agenda),
  ) {
    const visas = new Set<number>();
    for (const place of trips) {
      const trip = agenda.trips[place];
      this.journeyOf.set(place, this.join(trip.depart, trip.return));
      if (isPast(agenda, trip)) this.homeFrom = trip.return + 1;
      if (trip.visa !== null) visas.add(trip.visa);
    }
    const places = [...visas, ...errands];
    this.timelines = timelinesOf(agenda, places);
    const uses = new Map(places.map((place) => [place, this.opened(place)]));
    for (const place of trips) this.add(place, uses.get(agenda.trips[place].visa ?? -1));
    this.uses = [...uses.values()].filter(({ place, trips: ahead }) => {
      const application = agenda.applications[place];
      const isErrand = application.kind !== "visa" && !application.isCancelled;
      return ahead.length > 0 || isErrand || keepsPassport(application) || application.ended?.isAsked;
    });
    const used = new Set(this.uses.flatMap(({ journeys }) => journeys));
    this.bareJourneys = this.journeys.filter(({ end }, journey) => !used.has(journey) && end >= this.homeFrom);
    const { from, underWay } = agenda;
    const begun = underWay && this.journeys.find(({ start, end }) => start < from && end >= underWay.start);
    this.heldFrom = this.timelines.map((timeline) => timeline.freeAtHomeFrom(begun?.end ?? -1));
  }

  /** The passports that their timelines allow on a journey, and that last until a day. */
  fitFor(journey: number, lastDay: number): PassportSet {
    let fit = 0;
    this.agenda.passports.forEach(({ expires }, passport) => {
      if ((expires ?? lastDay) >= lastDay && !this.timelines[passport].obstacleTo(this.journeys[journey]))
        fit |= 1 << passport;
    });
    return fit;
  }

  /** The day on which a passport is given up for another, where that is settled. */
  replacedOn(passport: number): number {
    return this.timelines[passport].replacedOn;
  }

  /** The first day, from `day` on, that lies in no journey. */
  homeOnOrAfter(day: number): number {
    const { journeys } = this;
    let home = day;
    let next = greatest(0, journeys.length, (count) => journeys[count - 1].end < day);
    while (next < journeys.length && journeys[next].start <= home) home = journeys[next++].end + 1;
    return home;
  }

  readonly isAway = (day: number): boolean => this.homeOnOrAfter(day) > day;

  private join(start: number, end: number): number {
    const last = this.journeys.at(-1);
    if (last && start <= last.end) this.journeys[this.journeys.length - 1] = { start: last.start, end };
    else this.journeys.push({ start, end });
    return this.journeys.length - 1;
  }

  private opened(place: number): OpenUse {
    const { passports, applications, from } = this.agenda;
    const { kind, holder, named, facts, isHeld, isNeeded } = applications[place];
    const heldBy = (day: number): PassportSet =>
      setOf(
        passports.flatMap(({ toGetBy }, one) => (toGetBy === null && this.timelines[one].hasComeBy(day) ? one : [])),
      );
    const begun = facts.lodged ?? facts.received;
    // Where nothing says which passport it is on, that one must have been held by then, if any was.
    const possible =
      holder !== null
        ? 1 << holder
        : ((begun !== null && heldBy(begun)) || allPassports(passports.length)) & (named ?? -1);
    // An e-visa lies in no passport, so it can be got for one that is yet to come.
    const isOnlyApproved = holder !== null && facts.approved !== null && begun === null;
    const isVisaInHand = kind === "visa" && isHeld && isNeeded && !isOnlyApproved;
    return {
      place,
      trips: [],
      journeys: [],
      allowed: isVisaInHand ? possible & heldBy(Math.max(from, facts.received ?? from)) : possible,
    };
  }

  /** Takes in what one trip asks of its visa, and of the passports that it carries. */
  private add(place: number, use: OpenUse | undefined): void {
    const { agenda } = this;
    const trip = agenda.trips[place];
    const journey = this.journeyOf.get(place) as number;
    const isAhead = !isPast(agenda, trip);
    if (isAhead) for (const named of trip.carry) this.carry(place, named, this.fitFor(journey, trip.return), false);
    if (!use) return;
    const visa = agenda.applications[use.place];
    const { holder } = visa;
    const outlives = visa.outlivesPassport && holder !== null;
    if (!outlives && (isAhead || holder === null)) use.allowed &= trip.named ?? use.allowed;
    if (!isAhead) return;
    use.trips.push(place);
    if (endsTooSoonFor(visa, trip)) use.allowed = 0;
    const fit = this.fitFor(journey, passportNeededUntil(trip));
    if (outlives) {
      this.carry(place, holder, fit & this.namedOrLater(trip), true);
      return;
    }
    use.allowed &= fit;
    if (use.journeys.at(-1) !== journey) use.journeys.push(journey);
  }

  private namedOrLater({ named }: AgendaTrip): PassportSet {
    const { agenda } = this;
    return setOf(agenda.passports.flatMap((_, one) => (includes(named ?? -1, one) ? lineOf(agenda, one) : [])));
  }

  private carry(trip: number, named: number, fit: PassportSet, isMain: boolean): void {
    const line = lineOf(this.agenda, named).filter((passport) => includes(fit, passport));
    this.carries.push({ trip, journey: this.journeyOf.get(trip) as number, line, named, isMain });
  }
}
