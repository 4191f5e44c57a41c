import { check } from "../contest/check.js";
import { parseAnswer } from "../contest/format.js";
import { DEFAULT_SOLVE_SECONDS, solve } from "../contest/solve.js";
import type { ContestAnswer, ContestProblem } from "../contest/types.js";
import { InputError } from "../model/input-error.js";
import { count } from "../model/text.js";
import { parseArguments, secondsLeft, UsageError } from "./arguments.js";
import { inFile } from "./exit.js";
import { causeOf, nameOf, STDERR, write } from "./io.js";
import { readContestProblem, readContestText } from "./solve-command.js";

/** testlib's verdicts. The place of each is its exit code. */
const VERDICTS = ["ok", "wrong answer", "wrong output format", "FAIL"] as const;

type Judgement = readonly [verdict: (typeof VERDICTS)[number], reason: string];

/** Never throws: Node would exit with 1, which a judge reads as the contestant's fault. */
export function checkCommand(words: readonly string[]): number {
  let judgement: Judgement;
  try {
    judgement = judge(words);
  } catch (error) {
    judgement = ["FAIL", causeOf(error)];
  }
  write(STDERR, `${judgement.join(" ")}\n`);
  return VERDICTS.indexOf(judgement[0]);
}

function judge(words: readonly string[]): Judgement {
  const given = parseArguments(words, { "time-limit": "value" }, 3);
  const timeLimitSeconds = secondsLeft(given, DEFAULT_SOLVE_SECONDS);
  const [inputPath, outputPath, juryPath] = given.files;
  if (outputPath === undefined) throw new UsageError("expected: passports check INPUT OUTPUT [ANSWER]");
  const problem = readContestProblem(inputPath);
  const jury = juryPath === undefined ? undefined : readJury(juryPath, problem);

  let answer: ContestAnswer;
  try {
    answer = readAnswer(outputPath, problem);
  } catch (error) {
    if (error instanceof InputError) return ["wrong output format", causeOf(error)];
    throw error;
  }

  if (answer.status === "planned") {
    const result = check(problem, answer.plan);
    if (!result.valid) return ["wrong answer", result.message];
    if (jury?.status === "impossible") return ["FAIL", "the plan is valid, but the jury's answer is NO"];
    return ["ok", `a valid plan for ${count(problem.trips.length, "trip")}`];
  }
  const { status } = jury ?? solve(problem, { timeLimitSeconds });
  if (status === "undecided") return ["FAIL", "could not settle NO in time; give ANSWER or a longer --time-limit"];
  return status === "planned" ? ["wrong answer", "NO, but a plan exists"] : ["ok", "there is no plan"];
}

function readAnswer(path: string, problem: ContestProblem): ContestAnswer {
  try {
    const answer = parseAnswer(readContestText(path), problem);
    if (answer.status === "undecided") throw new InputError("expected YES or NO, found UNKNOWN");
    return answer;
  } catch (error) {
    throw inFile(path, error);
  }
}

function readJury(path: string, problem: ContestProblem): ContestAnswer {
  const jury = readAnswer(path, problem);
  const result = jury.status === "planned" ? check(problem, jury.plan) : null;
  if (result?.valid === false) throw new InputError(`${nameOf(path)}: the jury's plan is invalid: ${result.message}`);
  return jury;
}
