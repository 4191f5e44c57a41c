import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../src/files/decode.js";
import { readDocument } from "../../src/files/document.js";
import { applyEdits } from "../../src/files/edit-document.js";
import { saveDocument } from "../../src/files/save-document.js";
import { typedItinerary } from "../../src/files/typed.js";
import { withEdits } from "../../src/itinerary/edits.js";
import { runs } from "../helpers/seeds.js";

const set = (field, value, trip = 0) => ({ kind: "set", record: { list: "trips", index: trip }, field, value });
const top = (field, value) => ({ kind: "set", record: null, field, value });
const lodged = set("lodged", "2027-01-11");
const A = "name: A, depart: 2027-02-22, return: 2027-02-23";
const BLOCK = "trips:\n  - name: A  # mine\n    depart: 2027-02-22\n    return: 2027-02-23";
const JSON_A = '"name": "A", "depart": "2027-02-22", "return": "2027-02-23"';

describe("editing a file", () => {
  test.each([
    [
      "adds to a block",
      `${BLOCK} # back\n\n    # more\n`,
      [lodged],
      `${BLOCK} # back\n    lodged: 2027-01-11\n\n    # more\n`,
    ],
    ["adds with no last line end", BLOCK, [lodged], `${BLOCK}\n    lodged: 2027-01-11`],
    [
      "adds after a nested list",
      `${BLOCK}\n    open:\n      - Mon # a\n# b\n`,
      [lodged],
      `${BLOCK}\n    open:\n      - Mon # a\n    lodged: 2027-01-11\n# b\n`,
    ],
    [
      "adds after a block of text",
      `${BLOCK}\n    note: |\n      a\n\n`,
      [lodged],
      `${BLOCK}\n    note: |\n      a\n    lodged: 2027-01-11\n\n`,
    ],
    [
      "keeps a wording",
      `${BLOCK}\n    Submitted:   2027-01-04 # x\n`,
      [lodged],
      `${BLOCK}\n    Submitted:   2027-01-11 # x\n`,
    ],
    ["fills a blank", `${BLOCK}\n    lodged:  # fill in\n`, [lodged], `${BLOCK}\n    lodged: 2027-01-11  # fill in\n`],
    ["removes a line", `${BLOCK}\n    expected: 2027-01-04\n`, [set("expected", null)], `${BLOCK}\n`],
    [
      "keeps a removed line's comment",
      `${BLOCK}\n    expected: 2027-01-04 # x\n`,
      [set("expected", null)],
      `${BLOCK}\n    # x\n`,
    ],
    [
      "removes a first field",
      "- expected: 2027-01-04\n  name: A\n  depart: 2027-02-22\n  return: 2027-02-23\n",
      [set("expected", null)],
      "- name: A\n  depart: 2027-02-22\n  return: 2027-02-23\n",
    ],
    ["adds in braces", `- { ${A} } # x`, [lodged], `- { ${A}, lodged: 2027-01-11 } # x`],
    [
      "removes in braces",
      `- {expected: 2027-01-04, ${A}, lodged: 2027-01-11}`,
      [set("expected", null), set("lodged", null)],
      `- {${A}}`,
    ],
    [
      "quotes",
      `- {${A}}`,
      [set("plannedPassport", "a: b, #c"), set("note", "null")],
      `- {${A}, plannedPassport: "a: b, #c", note: "null"}`,
    ],
    [
      "keeps JSON tight",
      `[{${JSON_A.replaceAll(" ", "")}}]`,
      [lodged],
      `[{${JSON_A.replaceAll(" ", "")},"lodged":"2027-01-11"}]`,
    ],
    [
      "keeps JSON's lines and comments",
      `\`\`\`json\n// top\n[{\n\t${JSON_A.replaceAll(", ", ",\n\t")} // last\n}]\n\`\`\`\n`,
      [lodged],
      `\`\`\`json\n// top\n[{\n\t${JSON_A.replaceAll(", ", ",\n\t")}, // last\n\t"lodged": "2027-01-11"\n}]\n\`\`\`\n`,
    ],
    [
      "removes JSON's last line",
      `[{\n ${JSON_A},\n "lodged": "2027-01-11"\n}]`,
      [set("lodged", null)],
      `[{\n ${JSON_A}\n}]`,
    ],
    [
      "leaves a merge alone",
      `- &a {${A}}\n- {<<: *a, name: B}\n`,
      [lodged],
      `- &a {${A}, lodged: 2027-01-11}\n- {<<: *a, name: B}\n`,
    ],
    [
      "stops at an alias",
      `- {${A}, lodged: &d 2027-01-04}\n- {${A}, lodged: *d}\n`,
      [set("lodged", null)],
      `- {${A}, lodged: &d null}\n- {${A}, lodged: 2027-01-04}\n`,
    ],
    [
      "changes a trip that is an alias",
      `- &a {${A}}\n- *a\n`,
      [set("note", "x", 1)],
      `- &a {${A}}\n- {<<: *a , name: A, note: x}\n`,
    ],
  ])("%s", (_, before, edits, after) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      const ends = (text) => (before.includes("\n") ? text.replaceAll("\n", end) : text);
      expect(applyEdits(ends(before), edits)).toBe(ends(after));
    }
  });

  test("leaves alone what is so already, however it is spelt", () => {
    const text =
      "passports: [Main]\ntrips: [{name: A, depart: 22/02/2027, return: 23/02/2027, Submitted: 11/01/2027, plannedPassport: main}]";
    const edits = [lodged, set("plannedPassport", "Main"), set("expected", null)];
    expect(applyEdits(text, [...edits, top("passports", ["Main"])])).toBe(text);
  });

  test("stores top-level fields, in a bare list too", () => {
    const edits = [top("passports", 2), top("holidays", ["DE"])];
    expect(applyEdits(`- {${A}}\n`, edits)).toBe(`passports: 2\nholidays: [DE]\ntrips:\n- {${A}}\n`);
    expect(JSON.parse(applyEdits(`[{${JSON_A}}]`, edits))).toMatchObject({
      passports: 2,
      holidays: ["DE"],
    });
    expect(applyEdits(`passports:\n- Old # red\n- New\n${BLOCK}`, edits)).toBe(
      `# red\npassports: 2\nholidays: [DE]\n${BLOCK}`,
    );
  });

  test("refuses to remove the one date that settles the order of day and month", () => {
    const text = "- {name: A, depart: 03.04.2027, return: 03.05.2027, expected: 01.25.2027}";
    expect(() => applyEdits(text, [set("expected", null)])).toThrow(/nothing was written; write its dates as/);
  });

  test.each([
    [[0xef, 0xbb, 0xbf, 0xc3, 0xa9]],
    [[0xff, 0xfe, 0xe9, 0]],
    [[0xfe, 0xff, 0, 0xe9]],
    [[0x41, 0x80, 0xe9]],
    [[0x8c, 0x63], "cp949", "똠"],
    [[0x41, 0xa4, 0xa4], "big5", "A中"],
  ])("gives back the bytes %j", async (bytes, encoding, meant) => {
    const { text, encode } = await decodeText(Uint8Array.from(bytes), encoding);
    if (meant) expect(text).toBe(meant);
    expect([...(await encode(text))]).toEqual(bytes);
  });
});

describe("editing records", () => {
  const add = (list, values, comments) => ({ kind: "add", list, values, comments });
  const remove = (list, index) => ({ kind: "remove", record: { list, index } });
  const setIn = (list, index, field, value) => ({ kind: "set", record: { list, index }, field, value });

  test.each([
    [
      "adds a trip under its comments",
      `${BLOCK}\n# end\n`,
      [add("trips", { name: "B" }, ["From a\nflight"])],
      `${BLOCK}\n  # From a flight\n  - name: B\n# end\n`,
    ],
    ["adds to an empty list", "trips: [] # none\n", [add("trips", { name: "B" })], "trips: # none\n  - name: B\n"],
    [
      "adds to a blank list",
      "trips:\nfrom: 2027-01-11\n",
      [add("trips", { name: "B" })],
      "trips:\n  - name: B\nfrom: 2027-01-11\n",
    ],
    ["adds the first errand", `${BLOCK}\n`, [add("errands", { name: "E" })], `${BLOCK}\nerrands:\n  - name: E\n`],
    [
      "spells out a count",
      `passports: 1 # red\n${BLOCK}`,
      [add("passports", { name: "N", toGet: true })],
      `passports: # red\n  - name: "1"\n  - name: N\n    toGet: true\n${BLOCK}`,
    ],
    [
      "gives a name fields",
      `passports: [Old, B]\n${BLOCK}`,
      [setIn("passports", 0, "expires", "2027-09-30")],
      `passports: [{name: Old, expires: 2027-09-30}, B]\n${BLOCK}`,
    ],
    ["removes the last trip", `${BLOCK}\n`, [remove("trips", 0)], "# mine\ntrips: []\n"],
    [
      "keeps an old value",
      `busy: [2027-01-12] # x\n${BLOCK}`,
      [{ ...top("busy", ["2027-01-13"]), keepsOld: true }],
      `# Before, busy: [2027-01-12]\nbusy: [2027-01-13] # x\n${BLOCK}`,
    ],
    [
      "writes no comment in JSON",
      '{"trips": []}',
      [add("trips", { name: "B" }, ["why"])],
      '{"trips": [{"name": "B"}]}',
    ],
    ["fills empty JSON", "{}", [add("trips", { name: "B" })], '{"trips": [{"name": "B"}]}'],
  ])("%s", (_, before, edits, after) => expect(applyEdits(before, edits)).toBe(after));

  test("any edits to a text give what they give to its itinerary", () => {
    const data = {
      passports: [{ name: "P", expires: "2028-01-01" }, "Q"],
      trips: [{ name: "A", note: "x" }, { name: "B" }],
      errands: [{ name: "E" }],
    };
    const texts = [
      ...[0, 2, "\t"].map((indent) => JSON.stringify(data, null, indent)),
      "# head\npassports: 2 # count\ntrips:\n- &a {name: A, note: x}\n- <<: *a\n  name: B\nerrands:\n- name: E\n# tail\n",
      "# head\r\nerrands: [{name: E}]\r\npassports: P, Q\r\ntrips:\r\n  - name: A\r\n    Notes: |\r\n      x\r\n\r\n  - name: B\r\n# tail",
      "# head\npassports:\n  - P\n  - Q\ntrips: [\n  {name: A},\n  {name: B},\n  ]\nerrands:\n  - {name: E}\n# tail\n",
    ];
    const record = fc.constantFrom(["trips", 0], ["trips", 1], ["passports", 1], ["errands", 0]);
    const value = fc.constantFrom(
      ["note", "a: #b"],
      ["note", null],
      ["lodged", "2027-01-11"],
      ["cancelled", true],
      ["closed", ["2027-01-01", "2027-01-04"]],
    );
    const edit = fc.oneof(
      fc
        .tuple(record, value, fc.boolean())
        .map(([where, what, keepsOld]) => ({ ...setIn(...where, ...what), keepsOld })),
      record.map((where) => remove(...where)),
      record.map(([list]) => add(list, { name: "New", processing: "2 weeks" }, ["why"])),
      fc.constant(top("traveller", "Anna")),
    );
    const opened = (text) => readDocument(text).data;
    const property = fc.property(fc.constantFrom(...texts), fc.array(edit, { maxLength: 5 }), (text, edits) => {
      const edited = applyEdits(text, edits);
      expect(typedItinerary(opened(edited))).toEqual(typedItinerary(withEdits(opened(text), edits)));
      if (text.startsWith("{")) JSON.parse(edited);
      else expect(edited).toMatch(/^# head.*# tail/s);
    });
    fc.assert(property, runs(200));
  });
});

describe("reading YAML", () => {
  test("a merge copies no fact and no kept day", () => {
    const facts =
      "plannedPassport: P, plannedLodge: 2027-01-11, Submitted: 2027-01-11, received: 2027-01-20, cancelled: true";
    const source = readDocument(
      `- &a {name: A, Departure: x, processing: 5 days, ${facts}}\n- {<<: *a, name: B, depart: y}\n- {<<: [*a], name: C, plannedLodge: 2027-02-01}`,
    );
    expect(source.data.trips.slice(1)).toEqual([
      { name: "B", depart: "y", processing: "5 days" },
      { name: "C", Departure: "x", processing: "5 days", plannedPassport: "P", plannedLodge: "2027-02-01" },
    ]);
  });

  test.each(["|\n    see\n    //example.org/a", '"see\\n\\\n    //example.org/a"'])(
    "// within the text %j is no comment",
    (note) => {
      const { trips } = readDocument(`// top\n- name: A\n  note: ${note}\n  // end\n`).data;
      expect(trips[0].note.trim()).toBe("see\n//example.org/a");
    },
  );
});

describe("saving a draft", () => {
  const opened = (text) => typedItinerary(readDocument(text).data);
  const original = `# head
from: 2027-01-11 # first day
passports:
  - name: Main # red
    # expires: soon
  - Second
trips:
  # spring
  - &a
    name: A # first
    Departure: 2027-02-22
    processing: &p 5 days # ask
    procesing: 6 days

  # summer
  - <<: *a
    name: B
    closed:
      - 2027-01-01 # new year
  - {name: C, processing: *p}
# tail
`;
  const comments = original.match(/#.*/g);

  test("keeps comments, wordings and anchors, and makes a comment of a key that is no field", () => {
    const itinerary = opened(original);
    const saved = saveDocument({ ...itinerary, trips: [...itinerary.trips, { name: "D" }] }, original, [0, 1, 2, null]);
    for (const kept of [...comments, "Departure:", "<<: *a", "# procesing: 6 days"]) expect(saved).toContain(kept);
    expect(opened(saved).trips).toEqual([...itinerary.trips, { name: "D" }]);
  });

  test("turns JSON and its comments into YAML", () => {
    const saved = saveDocument({ trips: [{ name: "B" }] }, '// mine\n{"trips": [{"name": "A"}]}', [0]);
    expect(saved).toMatch(/^# +mine\ntrips:\n {2}- name: B\n$/);
  });

  test("gives back any draft as it was typed", () => {
    const scraps = fc.constantFrom(..."\"'#:-\n\r\t \u00a0\u2028\ufeff,[]{}&*\\", "//", "```", "null", "a", "1");
    const text = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.string({ unit: scraps, minLength: 1 }));
    const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
    const trip = some({
      name: text,
      depart: text,
      processing: text,
      passport: fc.array(text, { minLength: 2, maxLength: 3 }),
    });
    const drafts = fc.tuple(
      some({ from: text, passports: fc.array(some({ name: text, expires: text }), { minLength: 1, maxLength: 3 }) }),
      fc.array(fc.tuple(trip, fc.option(fc.nat(2))), { maxLength: 4 }),
      fc.constantFrom(null, original),
    );
    const property = fc.property(drafts, ([top, rows, from]) => {
      const itinerary = { ...top, trips: rows.map(([one]) => one) };
      const saved = saveDocument(
        itinerary,
        from,
        rows.map(([, origin]) => origin),
      );
      expect(opened(saved)).toEqual(itinerary);
      for (const kept of from ? ["# head", "# first day", "# spring", "# tail"] : []) expect(saved).toContain(kept);
    });
    fc.assert(property, runs(150));
  });
});
