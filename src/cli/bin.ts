import { reportFailure } from "./failure.js";
import { solveCommand } from "./solve-command.js";

// The installed command. It holds `solve` and nothing else, since reading code is most of what a solve costs.
const words = process.argv.slice(2);
if (words[0] === "solve" && !words.includes("--help") && !words.includes("-h")) {
  try {
    process.exitCode = solveCommand(words.slice(1));
  } catch (error) {
    process.exitCode = reportFailure(error, "passports solve --help");
  }
} else {
  void import("./main.js").then(async ({ main }) => {
    process.exitCode = await main(words);
  });
}
