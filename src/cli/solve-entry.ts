import { reportFailure } from "./failure.js";
import { solveCommand } from "./solve-command.js";

try {
  process.exitCode = solveCommand(process.argv.slice(3));
} catch (error) {
  process.exitCode = reportFailure(error, "passports solve --help");
}
