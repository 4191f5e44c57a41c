import { tidy } from "./value-error.js";

// Amounts that are written in English words, or with a fraction.

const UP_TO_NINETEEN = `one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const TENS_AND_UNITS = new RegExp(`\\b(${TENS.join("|")})(?:[ -]?(${UP_TO_NINETEEN.slice(0, 9).join("|")}))?\\b`, "g");
const SMALL_NUMBER = new RegExp(`\\b(?:${UP_TO_NINETEEN.join("|")})\\b`, "g");
const NEXT_DAY = /^(?:(?:the )?(?:next|following)[ -](?:working |business )?day|over[ -]?night)(?: service)?$/;
/** A bare "2/3" is left alone, since it may mean two or three. */
const FRACTION =
  /(?<![\d.,])(?:(\d+)(?: and | )(?=[13]\/[24])|(?:(\d+)(?: and)? )?(?=[13]⁄[24]))([13])[/⁄]([24])(?!\d)/g;

function numberOf(word: string): number {
  return UP_TO_NINETEEN.indexOf(word) + 1;
}

/** A tidy text with its amounts in figures: "two and a half weeks" gives "2.5 weeks". */
export function inFigures(text: string): string {
  // Tidying would turn "1½" into eleven halves.
  return tidy(text.replace(/(?<=\p{Nd})(?=[¼½¾])/gu, " "))
    .replace(NEXT_DAY, "1 working day")
    .replace(TENS_AND_UNITS, (_, tens: string, units = "") => String(10 * (TENS.indexOf(tens) + 2) + numberOf(units)))
    .replace(SMALL_NUMBER, (word) => String(numberOf(word)))
    .replace(/\b(?:a )?half(?: an?)?[ -](?=day|week|month|year)/, (half, at: number, all: string) =>
      /and[ -]$|-a-$/.test(all.slice(0, at)) ? half : "0.5 ",
    )
    .replace(/(?<=^|^(?:about|around|roughly|usually|within|up to|at least|over|more than) )an? (?=[a-z])/, "1 ")
    .replace(/\b(\d+)[ -]and[ -]a[ -]half\b/g, "$1.5")
    .replace(/\b(\d+) ([a-z]+) and a half$/, "$1.5 $2")
    .replace(FRACTION, (_, typed = "0", whole: string | undefined, above: string, below: string) =>
      String(Number(whole ?? typed) + Number(above) / Number(below)),
    )
    .replace(/(?<![\d.,-]|to |or )(\d+) fortnights?$/, (_, count: string) => `${2 * Number(count)} weeks`)
    .replace(/^fortnight$/, "2 weeks");
}
