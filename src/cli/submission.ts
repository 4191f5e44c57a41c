import { formatAnswer } from "../contest/format.js";
import { solve } from "../contest/solve.js";
import { EXIT } from "./exit.js";
import { reportFailure } from "./failure.js";
import { STDOUT, write } from "./io.js";
import { readContestProblem } from "./solve-command.js";

// The one-file submission for an online judge.
try {
  const answer = solve(readContestProblem("-"));
  write(STDOUT, formatAnswer(answer));
  if (answer.status === "undecided") process.exitCode = EXIT.undecided;
} catch (error) {
  process.exitCode = reportFailure(error, "passports solve --help");
}
