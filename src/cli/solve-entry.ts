import { reportFailure } from "./failure.js";
import { solveCommand } from "./solve-command.js";

// All output is written by the time that this exits, which spares Node taking its heap apart.
try {
  process.exit(solveCommand(process.argv.slice(3)));
} catch (error) {
  process.exit(reportFailure(error, "passports solve --help"));
}
