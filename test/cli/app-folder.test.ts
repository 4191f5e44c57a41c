import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inRepo, passports, scratchFolder } from "../helpers/files.js";

const APP = ["icon-192.png", "icon-512.png", "index.html", "manifest.webmanifest", "service-worker.js"];

test("web --out makes the folder, and later replaces the app there and nothing else", () => {
  const [home, folder] = [scratchFolder(), join(scratchFolder(), "site", "visas")];
  const write = () => passports(["web", "--out", folder], { env: { HOME: home, USERPROFILE: home } });
  expect(write()).toMatchObject({ status: 0, stderr: "" });
  writeFileSync(join(folder, "CNAME"), "mine");
  writeFileSync(join(folder, "service-worker.js"), "an older build");
  expect(write().status).toBe(0);
  expect([readdirSync(folder).sort(), readdirSync(home)]).toEqual([["CNAME", ...APP], []]);
  for (const name of APP)
    expect(readFileSync(join(folder, name)).equals(readFileSync(inRepo(`dist/app/${name}`)))).toBe(true);
});

test.each(["index.html", "service-worker.js"])("web --out writes nothing beside a user's own %s", (name) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), "mine");
  for (const out of [folder, join(folder, name)])
    expect(passports(["web", "--out", out])).toMatchObject({ status: 2, stderr: expect.stringContaining("your own") });
  expect([readdirSync(folder), readFileSync(join(folder, name), "utf8")]).toEqual([[name], "mine"]);
});
