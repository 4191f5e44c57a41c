import { essence } from "../../itinerary/values/value-error.js";
import { CITIES } from "./cities.js";
import { TERMINUS } from "./words.js";

/** One end of a leg, as one event writes it. It has a code, a name or both. */
export interface Place {
  readonly code?: string;
  readonly name?: string;
  /** The whole location that it was read from. */
  readonly address?: string;
}

/** The end of a "Flight home". */
export const HOME: Place = { name: "home" };

const LONGEST_PLACE = 100;
const MOST_NAMES = 20;
const NO_PART_OF_A_NAME = new RegExp(`${TERMINUS.source}.*|\\b(?:inter)?national\\b.*`, "iu");
const LEADING_TERMINUS = new RegExp(
  `^(?:the )?${TERMINUS.source}(?: (?:international|internacional|de|di|of)\\b)*`,
  "iu",
);
const NO_PLACE = /^(?:the|my|trip|work|office|school|hotel|town|city|tb[acd]|unknown|https?)\b/i;
/** These begin the names of many towns, and so tell none from another. */
const COMMON_START =
  /^(?:san|santa|santo|sao|saint|st|sankt|new|los|las|la|le|el|al|port|porto|puerto|fort|bad|cape|den|abu|north|south|east|west|lake|king|john|general|kota|nova|novo)$/;

export function placeOf(text: string): Place | undefined {
  const whole = text
    .slice(0, LONGEST_PLACE)
    .replace(/^terminal \w+[, ]+/i, "")
    .replace(/^[^\p{L}\p{N}(]+/u, "");
  // In a text that is all capitals, SAN and NEW are words.
  const code =
    /[([]([A-Z]{3})[)\]/]/.exec(whole) ??
    /^([A-Z]{3,4})(?=\W*$| *[(,]| T\d)/.exec(whole) ??
    (/\p{Ll}/u.test(whole) ? /(?<![\p{L}\p{N}])([A-Z]{3})(?![\p{L}\p{N}])/u.exec(whole.split(",")[0]) : null);
  const name = (code ? whole.replace(code[0], code.index === 0 ? "" : ",") : whole)
    .replace(/^[^\p{L}\p{N}(]+/u, "")
    .replace(LEADING_TERMINUS, "")
    .split(/[,;(\n[]| \/ | [-–—] /)[0]
    .replace(NO_PART_OF_A_NAME, "")
    .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}]+$/gu, "");
  const isName = /^\p{L}./u.test(name) && !NO_PLACE.test(name);
  return code || isName ? { ...(code && { code: code[1] }), ...(isName && { name }) } : undefined;
}

/** "Berlin Hbf" and "Berlin Brandenburg" are one town, by their first word. */
function townOf(name: string): string {
  const [first = "", ...rest] = name.split(/[\s/-]+/).map(essence);
  return COMMON_START.test(first) ? first + (rest.find((word) => word.length > 2) ?? "") : first;
}

/** A town is in lower case and a code in capitals, so they cannot be confused. */
function keysOf({ code, name }: Place): string[] {
  return [name && townOf(name), code].filter((key) => key !== undefined);
}

export function isSamePlace(one: Place, other: Place): boolean {
  return keysOf(one).some((key) => keysOf(other).includes(key));
}

/** A word that stands beside both codes of one leg, as "Economy" or "Port" may, does not make them one town. */
function namesOfBothEnds(legs: readonly { readonly from?: Place; readonly to?: Place }[]): Set<string> {
  const names = new Map<string | undefined, Set<string>>();
  for (const { code, name } of legs.flatMap(({ from, to }) => [from ?? {}, to ?? {}])) {
    if (code && name) names.set(code, (names.get(code) ?? new Set()).add(townOf(name)));
  }
  const shared = ({ from, to }: (typeof legs)[number]): string[] =>
    from?.code === to?.code
      ? []
      : [...(names.get(from?.code) ?? [])].slice(0, MOST_NAMES).filter((name) => names.get(to?.code)?.has(name));
  return new Set(legs.flatMap(shared));
}

/** Stands for all the codes and names of one town. */
export type Town = string;

/** Which codes and names are one town: a union-find over what the legs write together, as in "Berlin (BER)". */
export class Towns {
  private readonly parents = new Map<string, string>();
  private readonly known = new Map<Town, Place>();
  /** A place with the name that the other legs know it by. */
  private readonly plain: (place: Place) => Place;

  constructor(legs: readonly { readonly from?: Place; readonly to?: Place }[]) {
    const given = legs.flatMap(({ from, to }) => [from, to]).filter((place) => place !== undefined);
    const apart = namesOfBothEnds(legs);
    const destinations = new Map(
      legs.flatMap(({ to }) => (to?.name && to !== HOME ? [[townOf(to.name), to.name]] : [])),
    );
    this.plain = (place) => {
      const town = townOf(place.name ?? "");
      if (place.code && apart.has(town)) return { code: place.code };
      // "Hartsfield-Jackson Atlanta Airport" is where the flight to Atlanta went.
      const words = destinations.has(town) ? [] : (place.address ?? "").split(/[^\p{L}\p{M}]+/u).map(essence);
      return { code: place.code, name: words.map((word) => destinations.get(word)).findLast(Boolean) ?? place.name };
    };
    const places = given.filter((place) => place !== HOME).map(this.plain);
    const cities = CITIES.flatMap(([names, codes]) =>
      names.split(", ").flatMap((name) => codes.split(" ").map((code) => ({ name, code }))),
    );
    for (const place of [...cities, ...places]) {
      const [first, second = first] = keysOf(place);
      this.parents.set(this.root(second), this.root(first));
    }
    for (const place of places) {
      const { code = place.code, name = place.name } = this.known.get(this.of(place)) ?? {};
      const isShorter = place.name !== undefined && place.name.length < (name?.length ?? 0);
      this.known.set(this.of(place), { code, name: isShorter ? place.name : name });
    }
    for (const { name } of cities) {
      const town = this.of({ name });
      if (this.known.has(town))
        this.known.set(town, { code: this.known.get(town)?.code, name: this.known.get(town)?.name ?? name });
    }
  }

  of(place: Place): Town {
    return this.root(keysOf(this.plain(place))[0]);
  }

  /** The town that the traveller's text names, if a leg touches it. */
  find(text: string): Town | undefined {
    const places = [placeOf(text), { code: text.trim().toUpperCase() }];
    const keys = places.flatMap((place) => (place ? keysOf(place) : []));
    return keys.map((key) => this.root(key)).find((town) => this.known.has(town));
  }

  /** "Berlin", or "BER" where the file gives no name. */
  nameOf(town: Town): string {
    const { code, name } = this.known.get(town) ?? {};
    return name ?? code ?? town;
  }

  hasName(town: Town): boolean {
    return this.known.get(town)?.name !== undefined;
  }

  /** One town is known only by its code and the other only by its name, so they may be the same. */
  mayBeSame(one: Town, other: Town): boolean {
    const [a = {}, b = {}] = [this.known.get(one), this.known.get(other)];
    return one === other || !((a.code && b.code) || (a.name && b.name));
  }

  private root(key: string): string {
    let root = key;
    while ((this.parents.get(root) ?? root) !== root) root = this.parents.get(root) ?? root;
    if (root !== key) this.parents.set(key, root);
    return root;
  }
}
