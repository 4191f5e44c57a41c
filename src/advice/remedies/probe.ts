import type { Agenda } from "../../model/agenda.js";
import { greatest } from "../../model/bisect.js";
import type { Span } from "../../model/span.js";
import { FIRST_EFFORT, type Oracle, type Solution, whole } from "../oracle.js";
import type { Confirmed } from "./gain.js";

/** A way out that is no fix. Trips, applications and passports are places in the agenda. */
export type Suggestion =
  | { readonly kind: "appointment" | "earliest" | "latest"; readonly application: number; readonly day: number }
  | { readonly kind: "agent" | "courier"; readonly application: number }
  | { readonly kind: "lodgeDuring"; readonly application: number; readonly trip: number }
  | { readonly kind: "renew"; readonly passport: number; readonly lodge: number; readonly processing: Span }
  | { readonly kind: "withdraw"; readonly application: number; readonly day: number; readonly cancels: boolean }
  /** `processing` is given where the itinerary has none. */
  | {
      readonly kind: "reapply";
      readonly application: number;
      readonly trips: readonly number[];
      readonly processing: Span | null;
    }
  /** The plan that confirms it says which steps. */
  | { readonly kind: "today" }
  | { readonly kind: "move"; readonly trip: number; readonly days: number };

export type Found = Confirmed<Suggestion>;

/** Tries changed agendas. */
export class Probe {
  readonly agenda: Agenda;

  constructor(
    private readonly oracle: Oracle,
    private readonly delay: number,
  ) {
    this.agenda = oracle.agenda;
  }

  get isSpent(): boolean {
    return this.oracle.isSpent;
  }

  planOf(agenda: Agenda): Solution | null {
    const answer = !this.isSpent && this.oracle.about(whole(agenda)).ask(this.delay, FIRST_EFFORT);
    return answer && answer.status === "planned" ? answer : null;
  }

  /** Whether the rest is proven to have no plan without these trips, so that no change to them or their visa can help. */
  isHopelessWithout(trips: readonly number[]): boolean {
    const rest = this.oracle.outline.trips.filter((trip) => !trips.includes(trip));
    return this.oracle.about({ trips: rest }).ask(this.delay, FIRST_EFFORT).status === "impossible";
  }

  confirmed(change: Suggestion, agenda: Agenda): Found | null {
    const solution = this.planOf(agenda);
    return solution && { change, solution };
  }

  /** The last number from `first` to `last` that works, where each makes things harder than the one before. */
  last(first: number, last: number, agendaWith: (number: number) => Agenda): number | null {
    if (first > last || !this.planOf(agendaWith(first))) return null;
    return greatest(first, last, (number) => this.planOf(agendaWith(number)) !== null);
  }
}
