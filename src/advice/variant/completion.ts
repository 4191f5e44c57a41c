import type { Entry } from "../../model/agenda.js";
import { includes, type Plan } from "../../model/problem.js";
import { awaitsVisit, isStarted } from "../../model/timing.js";
import type { Compiled } from "./compile.js";
import { type Branch, midway, narrowed, type Split, split, splitPassports } from "./limits.js";
import { boundsOn, type Lives, type Narrowed } from "./narrow.js";
import { lastRenewalDay, oldPassportOf, renewalFrom } from "./renewal-days.js";

/**
 * Completes a solver's plan with the days that the solver knows nothing of. Each is the first that will do, which is
 * never worse for what follows. Where a rule is then broken, the branch splits: its parts together hold every valid
 * plan of the branch, and each is narrower in a way that rules this plan out.
 */
export class Completion {
  private readonly entries: Entry[];
  private readonly branch: Branch;
  private readonly lives: Lives;

  constructor(
    private readonly compiled: Compiled,
    { branch, lives }: Narrowed,
    private readonly plan: Plan,
  ) {
    this.branch = branch;
    this.lives = lives;
    this.entries = compiled.procedures.map(({ free }, index) => {
      const { passport, lodge } = plan[index];
      return { passport, apply: null, lodge: includes(free, passport) ? null : lodge };
    });
  }

  completed(): { readonly status: "planned"; readonly entries: readonly Entry[] } | Split {
    const { procedures, renewals, links } = this.compiled;
    for (const [index, { free, gives }] of procedures.entries()) {
      const isApplied = gives < 0 && !includes(free, this.entries[index].passport);
      const broken = isApplied && (this.checkExpiry(index) ?? this.apply(index));
      if (broken) return broken;
    }
    for (const index of renewals) {
      this.lodgeRenewal(index);
      const broken = this.apply(index);
      if (broken) return broken;
    }
    for (const index of renewals) {
      const broken = this.checkRenewed(index);
      if (broken) return broken;
    }
    for (const { first, next } of links) {
      const [inHand, start] = [this.inHand(first), this.entries[next].apply ?? this.entries[next].lodge];
      if (start !== null && inHand > start) return this.inOrder(first, next, midway(start, inHand));
    }
    return { status: "planned", entries: this.entries };
  }

  /** 0 where nothing is awaited. */
  private inHand(index: number): number {
    const { apply, lodge } = this.entries[index];
    const procedure = this.compiled.procedures[index];
    const { delay } = this.branch[index];
    return lodge !== null ? procedure.back(lodge, delay) : apply === null ? 0 : procedure.approvedOn(apply) + delay;
  }

  /** If `next` must start once `first` is in hand, then for any day: `first` is in hand by it, or `next` starts after it. */
  private inOrder(first: number, next: number, day: number): Split {
    const { branch } = this;
    return split(narrowed(branch, first, { inHandBy: day }), narrowed(branch, next, { startFrom: day + 1 }));
  }

  /**
   * The solver lets an errand have any day for which one of its passports lasts. If it took another passport, the
   * errand has one that lasts for that day, or one that does not, and then that day is cut from its calendar.
   */
  private checkExpiry(index: number): Split | null {
    const { passport, lodge } = this.entries[index];
    const expired = lodge === null ? 0 : this.compiled.procedures[index].expiredFor(lodge);
    return includes(expired, passport) ? splitPassports(this.branch, index, expired) : null;
  }

  /** Sets a procedure's applying day, and checks its days against the life of its passport. */
  private apply(index: number): Split | null {
    const { compiled, branch, entries } = this;
    const procedure = compiled.procedures[index];
    const { passport, lodge } = entries[index];
    const { startFrom, inHandBy, delay } = branch[index];
    if (!compiled.passportsBindDays) {
      entries[index] = { passport, apply: procedure.approval(startFrom, 0).apply, lodge };
      return null;
    }
    const [start, end] = boundsOn(procedure, passport, this.lives);
    const fits = ({ from }: { from: number | null }): boolean =>
      from !== null && from <= (lodge ?? Math.min(end, inHandBy));
    const first = procedure.approval(Math.max(start, startFrom), delay);
    // With that passport alone, narrowing gives the solver these bounds.
    if (!fits(first) || (lodge !== null && this.inHand(index) > end))
      return splitPassports(branch, index, 1 << passport);

    const firstKeeper = awaitsVisit(procedure.application) ? this.keeperOn(passport, first.apply) : -1;
    let days = first;
    for (let keeper = firstKeeper; keeper >= 0; keeper = this.keeperOn(passport, days.apply))
      days = procedure.approval(this.inHand(keeper), delay);
    if (!fits(days)) return this.aroundVisit(index, firstKeeper, first.apply as number);
    entries[index] = { passport, apply: days.apply, lodge };
    return null;
  }

  /** The procedure that has a passport on a day, or -1. One that takes it or gives it back that day does not count. */
  private keeperOn(passport: number, day: number | null): number {
    return this.entries.findIndex(
      ({ passport: its, lodge }, index) =>
        its === passport && day !== null && lodge !== null && lodge < day && day < this.inHand(index),
    );
  }

  /** On one passport, a visit on `day` or later comes before the keeper is lodged, or once the keeper is in hand. */
  private aroundVisit(visitor: number, keeper: number, day: number): Split {
    const { branch } = this;
    const only = 1 << this.entries[visitor].passport;
    const movable = [visitor, keeper].find((index) => branch[index].allowed !== only);
    if (movable !== undefined) return splitPassports(branch, movable, only);
    const later = this.inOrder(keeper, visitor, midway(day, this.inHand(keeper) - 1));
    return split(...later.branches, narrowed(branch, keeper, { lodgeFrom: day }));
  }

  /** The journeys that the plan sends a passport on. */
  private journeysOf(passport: number): number[] {
    const { procedures, outline } = this.compiled;
    return [
      ...procedures.flatMap(({ use, stayJourney }, index) => {
        const { passport: its, lodge } = this.entries[index];
        return its !== passport
          ? []
          : stayJourney >= 0 && lodge !== null
            ? [stayJourney, ...use.journeys]
            : use.journeys;
      }),
      ...outline.carries.flatMap(({ journey }, place) =>
        this.plan[procedures.length + place].passport === passport ? journey : [],
      ),
    ];
  }

  /** A renewal goes in on the first day after the old passport has come, and after its last use. */
  private lodgeRenewal(index: number): void {
    const { compiled, branch, entries } = this;
    const renewal = compiled.procedures[index];
    const passport = oldPassportOf(renewal);
    const free = Math.max(
      this.lives.since[passport],
      ...this.journeysOf(passport).map((journey) => compiled.outline.journeys[journey].end + 1),
      ...entries.map((entry, other) => (other !== index && entry.passport === passport ? this.inHand(other) : 0)),
    );
    // Every use ends by `until`, the last day on which the renewal can go in.
    const { lodge } = renewalFrom(renewal, branch[index], free) as { lodge: number };
    entries[index] = { passport, apply: null, lodge };
  }

  /** If the new passport is used before it has come, take a day between the two: it has come by that day, or later. */
  private checkRenewed(index: number): Split | null {
    const { compiled, branch, entries } = this;
    const renewal = compiled.procedures[index];
    const firstSteps = entries.flatMap(({ passport, apply, lodge }, other) => {
      const step = isStarted(compiled.procedures[other].application) ? lodge : (apply ?? lodge);
      return passport === renewal.gives ? (step ?? []) : [];
    });
    const eves = this.journeysOf(renewal.gives).map((journey) => compiled.outline.journeys[journey].start - 1);
    const needed = Math.min(...firstSteps, ...eves);
    const inHand = this.inHand(index);
    if (inHand <= needed) return null;
    const sooner = { ...branch[index], inHandBy: midway(needed, inHand - 1) };
    const lodgeFrom = lastRenewalDay(renewal, sooner, renewalFrom(renewal, sooner, 0)?.lodge as number) + 1;
    return split(narrowed(branch, index, { lodgeFrom }), branch.with(index, sooner));
  }
}
