import { readFileSync } from "node:fs";
import { Script } from "node:vm";

// The installed command, built as CommonJS. Reading and compiling code is most of what a typical solve costs, so
// `solve` has a bundle of its own, with bytecode from the build. Another version of Node just ignores the bytecode.
const words = process.argv.slice(2);
if (words[0] === "solve" && !words.includes("--help") && !words.includes("-h")) {
  const filename = `${__dirname}/solve.js`;
  const cachedData = readFileSync(`${__dirname}/solve.bytecode`);
  new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext()(require);
} else {
  void import("./main.js").then(async ({ main }) => {
    process.exitCode = await main(words);
  });
}
