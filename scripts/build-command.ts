import { readFileSync, writeFileSync } from "node:fs";
import { build, type Metafile, type Plugin } from "esbuild";
import { buildHolidays } from "./build-holidays.js";
import { external, KERNEL_APART, NODE, replaced } from "./bundling.js";
import { licencesOf } from "./licences.js";

/** Large libraries that most runs do without. Each is a file of its own, so that those runs need not compile it. */
const SET_APART = ["yaml", "ical-generator", "fflate"];

async function buildApart(name: string): Promise<Metafile> {
  const stdin = { contents: `export * from "${name}"`, resolveDir: "." };
  return (await build({ ...NODE, stdin, outfile: `dist/${name}.cjs`, minify: true, metafile: true })).metafile;
}

const NAMES = "src/itinerary/values/names.json";

/** The names in other languages are read only when a word of one is met. */
function namesApart(): Plugin {
  const names: object = JSON.parse(readFileSync(NAMES, "utf8"));
  writeFileSync("dist/languages.json", JSON.stringify(names));
  const getters = Object.keys(names).map((key) => `get ${key}() { return require("./languages.json").${key}; }`);
  return replaced(/\/names\.json$/, `export default { ${getters.join()} };`);
}

/** esbuild escapes all but regular expressions. One letter beyond ASCII has V8 hold the whole file at twice the size. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Every command but `solve`, which is in the executable itself. */
export async function buildCommand(): Promise<void> {
  // Each is one CommonJS file, since finding and loading modules one by one takes longer than planning a season does.
  // A library in it is still set up only on the path that needs it.
  const { metafile, outputFiles } = await build({
    ...NODE,
    entryPoints: ["src/cli/main.ts", "src/cli/plan-entry.ts"],
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    write: false,
    plugins: [
      namesApart(),
      KERNEL_APART,
      external(/^date-holidays$/, () => "./holidays.mjs"),
      external(new RegExp(`^(${SET_APART.join("|")})$`), (name) => `./${name}.cjs`),
    ],
    external: ["@exodus/bytes", "@e965/xlsx", "ical.js", "fs-native-extensions"],
    minify: true,
    metafile: true,
  });
  for (const { path, text } of outputFiles) writeFileSync(path, inAscii(text));
  const libraries = await Promise.all([buildHolidays(), ...SET_APART.map(buildApart)]);
  writeFileSync("dist/main.licences.txt", licencesOf([metafile, ...libraries]));
}
