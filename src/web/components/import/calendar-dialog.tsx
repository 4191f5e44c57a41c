import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { CalendarPreview } from "../../../files/preview-types.js";
import { MAX_TRIPS } from "../../../itinerary/limits.js";
import type { Notice } from "../../../model/notice.js";
import { count, listed } from "../../../model/text.js";
import type { CalendarTrip, Evidence } from "../../../operations/import/types.js";
import { type EventsMerging, mergeEvents, wasOffered } from "../../../operations/merge/events.js";
import { shortDay } from "../../../report/notation.js";
import { emptyDraft } from "../../draft/draft.js";
import { withoutExample } from "../../draft/example.js";
import { deliveryOf } from "../../plans/arrivals.js";
import { itineraryIn } from "../../plans/drafts.js";
import type { Plans } from "../../plans/plans.js";
import { proposalFor } from "../../plans/taking.js";
import { arrivalsOf } from "../../state/file-arrivals.js";
import type { FileReading } from "../../state/file-reading.js";
import type { Importer } from "../../state/use-import.js";
import { choicesIn, forThePage } from "../../wording.js";
import { Dialog } from "./dialog.js";
import { OtherReadings } from "./import-notice.js";
import { WhoseTrips } from "./whose-trips.js";

/** A longer list gets a box to narrow it. */
const MOST_WITHOUT_A_FILTER = 10;
const MOST_EVENTS_UNFOLDED = 4;

/** These notes say what the list of homes and the ticks show. */
const SHOWN_AS_CONTROLS = ["home", "several-stops", "skipped-unlikely"];

/** The user's own ticks, by the trip's `uid`, which outlasts a change of home. */
type Ticks = Readonly<Record<string, boolean | undefined>>;

interface Props {
  readonly plans: Plans;
  readonly importer: Importer;
  readonly preview: CalendarPreview;
}

/** The trips that a calendar shows, to tick. Those that are on the page begin ticked, and so do likely ones that are new. */
export function CalendarDialog({ plans, importer, preview }: Props): VNode {
  const { trips, notices } = preview;
  const { matches, wasSkipped, hasVanished } = useMemo(
    () => knownEventsOf(plans, importer.reading, preview),
    [preview],
  );
  const [ticks, setTicks] = useState<Ticks>({});
  const [hopTicks, setHopTicks] = useState<Ticks>({});
  const [filter, setFilter] = useState("");
  const isHere = (place: number): boolean => matches[place].length > 0;
  const isTicked = (place: number): boolean =>
    ticks[trips[place].uid] ?? (isHere(place) || (trips[place].isLikely && !wasSkipped(trips[place])));
  const shown = [...trips.keys()].filter((place) =>
    trips[place].name.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  // Narrowing the list chooses among the new trips. One that is here already is still brought up to date.
  const chosen = [...trips.keys()].filter((place) => isTicked(place) && (isHere(place) || shown.includes(place)));
  const asHops = chosen.filter((place) => hopTicks[trips[place].uid]);
  const newTrips = chosen.reduce((sum, place) => sum + (asHops.includes(place) ? trips[place].hops.length : 1), 0);
  const isAgain = chosen.some(isHere) || hasVanished;
  const goOn = (trips.length > 0 || isAgain) && (
    <button
      type="button"
      class="primary"
      disabled={(chosen.length === 0 && !isAgain) || chosen.length > MAX_TRIPS}
      onClick={() => importer.confirm({ chosen, asHops })}
    >
      {isAgain ? "See what changes" : `Add ${count(newTrips, "trip")}`}
    </button>
  );
  const tickAll = (isOn: boolean): void => setTicks(Object.fromEntries(trips.map(({ uid }) => [uid, isOn])));
  const ofTrips = new Set(trips.flatMap((trip) => trip.notices));
  const general = notices.filter((notice) => !ofTrips.has(notice));
  return (
    <Dialog
      title={trips.length > 0 ? "Which of these are trips?" : "No trips were found"}
      about={importer.reading?.name}
      buttons={goOn}
      onClose={importer.dismiss}
    >
      <div class="buttons">
        <WhoseTrips importer={importer} travellers={choicesIn(notices, "traveller")} />
        <OtherReadings importer={importer} />
      </div>
      <Home importer={importer} preview={preview} />
      <Doubts notices={general} />
      {trips.length > MOST_WITHOUT_A_FILTER && (
        <div class="buttons filter">
          <input
            type="text"
            aria-label="Only names that contain"
            placeholder="Only names that contain…"
            value={filter}
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
          <button type="button" onClick={() => tickAll(chosen.length === 0)}>
            {chosen.length > 0 ? "Untick all" : "Tick all"}
          </button>
        </div>
      )}
      <ul class="events">
        {shown.slice(0, MAX_TRIPS).map((place) => {
          const { uid, name, hops, ...trip } = trips[place];
          return (
            <li key={uid}>
              <label class="tick">
                <input
                  type="checkbox"
                  checked={isTicked(place)}
                  onChange={() => setTicks({ ...ticks, [uid]: !isTicked(place) })}
                />
                <bdi>{name}</bdi>
                <small>
                  {isHere(place) ? "already here · " : wasSkipped(trips[place]) && "left out before · "}
                  {daysOf(trip.depart, trip.return)}
                </small>
              </label>
              <div class="about">
                <Events trip={trips[place]} />
                <Doubts notices={trip.notices} />
                {hops.length > 0 && isTicked(place) && matches[place].length <= 1 && (
                  <label class="tick">
                    <input
                      type="checkbox"
                      checked={hopTicks[uid] ?? false}
                      onChange={() => setHopTicks({ ...hopTicks, [uid]: !hopTicks[uid] })}
                    />
                    <span>
                      One trip for each stop, if they need their own visas: {listed(hops.map((hop) => hop.name))}
                    </span>
                  </label>
                )}
              </div>
            </li>
          );
        })}
      </ul>
      {chosen.length > MAX_TRIPS && <p class="error">The limit is {MAX_TRIPS} trips. Narrow the list by name.</p>}
      {general
        .filter((notice) => notice.level === "note" && !SHOWN_AS_CONTROLS.includes(notice.code))
        .map((note) => (
          <p class="help" key={note.message}>
            {forThePage(note)}
          </p>
        ))}
    </Dialog>
  );
}

interface KnownEvents extends Pick<EventsMerging, "matches"> {
  wasSkipped(trip: CalendarTrip): boolean;
  readonly hasVanished: boolean;
}

/** What the plan that the calendar is for already knows of it. */
function knownEventsOf(plans: Plans, reading: FileReading | null, preview: CalendarPreview): KnownEvents {
  const parcel = reading && deliveryOf(plans, arrivalsOf(reading, false), reading.open)?.parcels[0];
  const draft = withoutExample(parcel?.plan?.state.draft ?? emptyDraft());
  return {
    matches: mergeEvents(itineraryIn(draft), preview, [], { today: plans.today }).matches,
    wasSkipped: wasOffered(draft.sources),
    hasVanished: Boolean(parcel && proposalFor(parcel)?.vanished.length),
  };
}

/** A trip lacks a day where no leg shows the way out, or the way home. */
function daysOf(first?: string, last?: string): string {
  if (!first || !last) return first ? `from ${shortDay(first)}` : last ? `until ${shortDay(last)}` : "";
  return first === last ? shortDay(first) : `${shortDay(first)} to ${shortDay(last)}`;
}

function Home({
  importer,
  preview: { home, places, notices },
}: {
  importer: Importer;
  preview: CalendarPreview;
}): VNode | null {
  if (home === null) return null;
  return (
    <div class="field">
      <label for="home">Home, where your journeys begin and end</label>
      <select id="home" value={home} onChange={(event) => importer.retry({ home: event.currentTarget.value })}>
        {[...new Set([home, ...choicesIn(notices, "home"), ...places])].map((place) => (
          <option key={place} value={place}>
            {place}
          </option>
        ))}
      </select>
    </div>
  );
}

function Doubts({ notices }: { notices: readonly Notice[] }): VNode | null {
  const warnings = notices.filter(({ level }) => level === "warning");
  if (warnings.length === 0) return null;
  return (
    <div class="warnings">
      <ul>
        {warnings.map((warning) => (
          <li key={warning.message}>{forThePage(warning)}</li>
        ))}
      </ul>
    </div>
  );
}

/** The events that made a trip. One that is the trip itself needs no showing. */
function Events({ trip: { name, evidence } }: { trip: CalendarTrip }): VNode | null {
  if (evidence.length === 1 && evidence[0].title === name) return null;
  const item = ({ title, first, last }: Evidence, place: number): VNode => (
    <li key={place}>
      <bdi>{title}</bdi>, {daysOf(first, last)}
    </li>
  );
  const list = <ul class="help">{evidence.map(item)}</ul>;
  if (evidence.length <= MOST_EVENTS_UNFOLDED) return list;
  return (
    <details>
      <summary>Made from {count(evidence.length, "event")}</summary>
      {list}
    </details>
  );
}
