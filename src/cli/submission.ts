import { reportFailure } from "./failure.js";
import { solveCommand } from "./solve-command.js";

// The one-file submission for an online judge.
try {
  process.exitCode = solveCommand(["-"]);
} catch (error) {
  process.exitCode = reportFailure(error, "passports solve --help");
}
