import * as v from "valibot";
import { TRIP_FIELDS } from "../../itinerary/fields.js";
import type { Itinerary } from "../../itinerary/types.js";
import { MAX_PASSPORTS } from "../../model/problem.js";
import { type Draft, documentOf, draftOf } from "./draft.js";

export const STORAGE_KEY = "passport-planner.itinerary";
const SET_ASIDE_PREFIX = "passport-planner.unreadable.";

const text = v.optional(v.string());
const texts = v.optional(v.union([v.string(), v.array(v.string())]));

/** Version 1 of the itinerary schema, with nothing required. It is strict: a field that would be lost makes it unreadable. */
const SAVED = v.strictObject({
  version: v.literal(1),
  from: text,
  busy: texts,
  holidays: texts,
  passports: v.optional(
    v.union([
      v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_PASSPORTS)),
      v.array(v.union([v.string(), v.strictObject({ name: text, expires: text })])),
    ]),
  ),
  trips: v.array(v.strictObject(Object.fromEntries(Object.keys(TRIP_FIELDS).map((field) => [field, texts])))),
});

export function parseSaved(saved: string): Draft | null {
  try {
    return draftOf(v.parse(SAVED, JSON.parse(saved)) as unknown as Itinerary);
  } catch {
    return null;
  }
}

/** The browser's storage. Nothing here throws, and nothing that could not be read is ever written over. */
export class Store {
  /** False once storage has proved blocked or full. */
  works = true;
  /** Saved data that could not be read, oldest first. */
  unreadable: string[] = [];

  load(): Draft | null {
    try {
      const saved = localStorage.getItem(STORAGE_KEY);
      const draft = saved === null ? null : parseSaved(saved);
      this.unreadable = this.setAsideKeys().map((key) => localStorage.getItem(key) ?? "");
      if (saved !== null && draft === null && !this.unreadable.includes(saved)) this.unreadable.push(saved);
      // Some browsers let a page read, and refuse only the first write.
      localStorage.setItem(`${STORAGE_KEY}.probe`, "");
      localStorage.removeItem(`${STORAGE_KEY}.probe`);
      return draft;
    } catch {
      this.works = false;
      return this.readOnly();
    }
  }

  save(draft: Draft): void {
    try {
      this.setAsideIfUnreadable();
      localStorage.setItem(STORAGE_KEY, JSON.stringify(documentOf(draft)));
      this.works = true;
    } catch {
      this.works = false;
    }
  }

  /** Only ever at the user's word. */
  discardUnreadable(): void {
    try {
      this.setAsideIfUnreadable();
      for (const key of this.setAsideKeys()) localStorage.removeItem(key);
      this.unreadable = [];
    } catch {
      this.works = false;
    }
  }

  private readOnly(): Draft | null {
    try {
      return parseSaved(localStorage.getItem(STORAGE_KEY) ?? "");
    } catch {
      return null;
    }
  }

  private setAsideIfUnreadable(): void {
    const saved = localStorage.getItem(STORAGE_KEY);
    if (saved === null || parseSaved(saved) !== null) return;
    localStorage.setItem(SET_ASIDE_PREFIX + Date.now(), saved);
    localStorage.removeItem(STORAGE_KEY);
    if (!this.unreadable.includes(saved)) this.unreadable.push(saved);
  }

  private setAsideKeys(): string[] {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(SET_ASIDE_PREFIX))
      .sort();
  }
}
