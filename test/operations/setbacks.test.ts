import { expect, test } from "vitest";
import { applyFix, plan } from "../../src/index.js";
import { on, trip } from "../helpers/known.js";

// The smallest cases of what whole seasons have shown to go wrong.

test("a shared visa's fields follow when the way out moves its first trip past a cancelled one", async () => {
  const today = on("1 Mar");
  const trips = [
    trip("Paris", "3 Mar", "4 Mar", "2 weeks", { visa: "Schengen" }),
    trip("Rome", "8 Mar", "9 Mar", undefined, { visa: "Schengen", cancelled: true }),
  ];
  const way = (await plan({ trips }, { today })).alternatives.find(({ kind }) => kind === "move");
  expect(await plan(await applyFix({ trips }, way, { today }), { today })).toMatchObject({ status: "planned" });
});
