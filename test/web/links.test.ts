import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { exampleDraft, isExample } from "../../src/web/draft/example.js";
import { draftIn, linkTo } from "../../src/web/plans/link.js";
import { parseItinerary } from "../../src/web/state/saved.js";
import { deviceWith, linkFrom } from "../helpers/devices.js";
import { fixture } from "../helpers/files.js";
import { DELHI } from "../helpers/trips.js";

const PAGE = "https://example.org/app/";
const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };

const linkOf = (text, version = 1) => `${PAGE}#open=${version}.${gzipSync(text).toString("base64url")}`;

describe("a link", () => {
  test("carries every field, in one line or broken by a mail program", async () => {
    const draft = parseItinerary(fixture("saved-v1.json").toString());
    const link = await linkTo(PAGE, draft);
    for (const text of [link, `Look: ${link}. Bye`, `${link} see you`, link.replace(/.{72}/g, "$&\r\n")])
      expect(documentOf(await draftIn(text))).toEqual(documentOf(draft));
  });

  test("carries warnings and made-up times, and not the comments of a file", async () => {
    const arrived = async (draft) => draftIn(await linkTo(PAGE, draft));
    expect(isExample(await arrived(exampleDraft(20_800)))).toBe(true);
    const draft = { ...draftOf({ trips: [DELHI] }, "# private"), doubts: ["Is 3/4 in March?"] };
    expect(await arrived(draft)).toMatchObject({ source: null, doubts: draft.doubts });
  });

  test("that is cut short or altered anywhere is refused, or gives the same plan", async () => {
    const draft = draftOf({ trips: [DELHI, LIMA] });
    const link = await linkTo(PAGE, draft);
    for (let place = link.indexOf("=") + 1; place < link.length; place++) {
      expect(await draftIn(link.slice(0, place))).toBe("damaged");
      const altered = await draftIn(link.slice(0, place) + (link[place] === "A" ? "B" : "A") + link.slice(place + 1));
      // Gzip's header has bytes that mean nothing.
      if (altered !== "damaged") expect(documentOf(altered)).toEqual(documentOf(draft));
    }
  });

  test.each([
    ["no-plan", `${PAGE}#plan`],
    ["damaged", linkOf("not JSON")],
    ["too-large", linkOf(" ".repeat(20_000_000))],
    ["too-large", `${PAGE}#open=1.${"A".repeat(70_000)}`],
    ["newer", linkOf("{}", 3)],
    ["newer", linkOf('{"version":1,"trips":[{"colour":"red"}]}')],
  ])("is refused as %s", async (fault, link) => {
    expect(await draftIn(link)).toBe(fault);
  });

  test("has no run of letters and digits at which a messenger would end it, whatever it holds", async () => {
    for (let trips = 1; trips <= 40; trips++) {
      const notes = Array.from({ length: trips }, (_, place) => createHash("sha512").update(`${place}`).digest("hex"));
      const plans = deviceWith({ trips: notes.map((note) => ({ ...DELHI, note })) });
      const link = await linkFrom(plans);
      expect(link).not.toMatch(/\w{251}/);
      expect(documentOf(await draftIn(link))).toEqual(documentOf(plans.shown.state.draft));
    }
  });

  test("is not made where it could not be opened", async () => {
    expect(await linkTo(PAGE, draftOf({ trips: [{ note: "x".repeat(1_000_000) }] }))).toBeNull();
  });
});
