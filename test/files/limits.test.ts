import { expect, test } from "vitest";
import { readItinerary } from "../../src/index.js";

const TRIP = { name: "Lima", depart: "2027-03-08", return: "2027-03-08", processing: "none" };
const problemsOf = (data) => readItinerary(JSON.stringify(data, null, 2)).catch(({ problems }) => problems);

test("500 trips with long lists are refused for their lists, and not for their number", async () => {
  const trips = Array(500).fill({ ...TRIP, closed: Array(270).fill("2027-02-01") });
  const [problem] = await problemsOf({ trips });
  expect(problem).toMatchObject({ code: "too-many-values", line: expect.any(Number), facts: { limit: 400_000 } });
  expect(problem.message).not.toMatch(/trips/);
});

test("more trips than can be read are refused for their number", async () => {
  expect(await problemsOf({ trips: Array(20_000).fill(TRIP) })).toMatchObject([{ code: "too-many-trips" }]);
});

test("501 errands are refused", async () => {
  const errands = Array(501).fill({ name: "Permit", processing: "1 day" });
  expect(await problemsOf({ errands })).toMatchObject([{ code: "too-many-errands", facts: { limit: 500 } }]);
});
