const OVERVIEW = `Decides which visa goes into which passport, and on which day to hand it in,
so that no passport is at a consulate when it is needed.

Usage: passports COMMAND [OPTIONS]

For travellers
  init [FILE]                   Write a starter itinerary (trips.yaml)
  import FILE                   Turn a calendar or a table into an itinerary
  plan FILE                     The safest plan, or the reason there is none
  plan FILE FILE...             Everyone's next step, with the overdue first
  fix FILE N                    Take way out N, where there is no plan
  keep FILE                     Store the plan in the file, so that it stays put
  mark FILE VISA FACT [DATE]    Record what has happened, and see what is next
  web                           Open the planner in your browser

For Codeforces 1012F
  solve [FILE]                  Solve, in the contest's format
  check INPUT OUTPUT [ANSWER]   Check an answer, with testlib's exit codes

Examples
  passports init && passports plan trips.yaml
  passports keep trips.yaml && passports mark trips.yaml Delhi lodged
  passports plan trips.xlsx --passports 2 --out plan.ics
  printf '2 1\\n3 1 1\\n6 1 1\\n' | passports solve

"passports COMMAND --help" lists its options. --version shows the version.
`;

const READING = `  --date-order dmy|mdy  How to read 03/04/2027, if no other date settles it
  --encoding NAME       Such as windows-1251 (default: Unicode, or a guess)
  --sheet NAME|N        A workbook's sheet (default: the first with trips)
  --columns F=COL,...   Which column gives a field: depart=Abreise,name=1
  --traveller NAME      Only this person's rows, or tab`;

const COMMANDS: Readonly<Record<string, string>> = {
  init: `Usage: passports init [FILE]

Writes a commented starter itinerary, with dates ahead of today, to FILE
(default trips.yaml; "-" for standard output). It never overwrites a file.

Example
  passports init && passports plan trips.yaml
`,
  import: `Usage: passports import [FILE] [OPTIONS]

Turns a calendar (.ics), a flight log or any table into a commented YAML
itinerary, with processing times left to fill in. Flights, trains, hotels
and events that belong together are one trip, from leaving home to coming back.

  --out FILE            Write to FILE, never over one (default: standard output)
  --into FILE           Update this itinerary, keeping its plan and facts
  --home PLACE,...      Your home airports or towns (default: told by the legs)
  --hops                Make a trip of each stop, where a journey has several
  --match TEXT          Only the trips or rows that hold this text
  --today DATE          Events that end before it are past (default: today)

Reading
${READING}

Examples
  passports import calendar.ics --out trips.yaml
  passports import calendar.ics --into trips.yaml
  passports import Reise.xlsx --columns depart=Hin,return=Zurück
`,
  plan: `Usage: passports plan [FILE...] [OPTIONS]

Finds the plan with the greatest margin or, if there is none, the trips that
conflict and the smallest fixes. FILE is YAML, JSON, a table, a workbook or a
contest input. Without FILE, or with "-", it reads standard input.
Processing times are yours to supply: none are built in.

With several files it plans each alone, and prints everyone's next step, with
the overdue first. The exit code is then the worst one, in the order 2, 1, 3.

The itinerary (each flag replaces the file's own field)
  --from DATE           First day on which you can hand in (default: tomorrow)
  --passports N|A,B     How many passports, or their names (default: 1)
  --earliest SPAN       How soon before a trip you can apply, such as "3 months"
  --busy DATES          Days you cannot go: 2027-02-01..2027-02-03,2027-03-05
  --holidays CODES      Public holidays at home, such as DE-BE

Reading
${READING}

Planning
  --today DATE          Plan as of this day (default: the device's date)
  --fresh               Ignore the kept plan, and find the safest
  --margin DAYS         Demand this margin, moving a kept plan the least
  --time-limit SECONDS  For the whole job (default: 10)

Output
  --format FORMAT       text, json, csv, ics or svg (default: by --out, or text)
  --out FILE            Write to FILE, whole or not at all

Exit codes: 0 planned, 1 impossible, 2 bad input, 3 undecided.

Examples
  passports plan trips.yaml
  passports plan trips.csv --passports 2 --holidays DE-BE --out plan.ics
  passports plan trips.xlsx --margin 5 --out plan.svg
  passports plan team/*.yaml
`,
  fix: `Usage: passports fix FILE N [OPTIONS]

Where there is no plan, "passports plan" numbers the ways out. This makes way
out N in FILE, and prints the new plan, which has the margin that was stated.
A kept plan moves as little as that allows. Comments and layout are kept.

Give it the options that you gave "passports plan", and one more if you like:
  --list CODE   Change nothing unless the ways out are still the same. The
                command that "passports plan" suggests has this code in it.

Exit codes: 0 done, 2 bad input or no such way out, 3 undecided. Only 0 writes.

Example
  passports plan trips.yaml
  passports fix trips.yaml 2
`,
  keep: `Usage: passports keep FILE [OPTIONS]

Writes the plan into FILE, as plannedPassport, plannedLodge and plannedApply.
From then on it stays put while it holds, and is repaired with the fewest
changes when it does not. Comments and layout are kept. FILE is YAML or JSON.

It takes every option of "passports plan", and also stores --passports,
--earliest, --busy and --holidays. What they replace stays in a comment.
The options that choose a plan:
  --fresh         Keep the safest plan, whatever was kept before
  --margin DAYS   Keep the nearest plan that has this margin

Exit codes: 0 kept, 1 impossible, 2 bad input, 3 undecided. Only 0 writes.

Examples
  passports keep trips.yaml
  passports keep trips.yaml --passports 2 --out plan.ics
`,
  mark: `Usage: passports mark FILE VISA FACT [DATE] [OPTIONS]
       passports mark FILE --as-planned [OPTIONS]

Records a fact in FILE, and shows what is next. VISA is the name of a trip, a
shared visa, an errand or, for a renewal, the new passport. DATE is today unless
you give it. To correct a day, mark it again. Comments and layout are kept.

FACT
  applied    You applied for an approval or an e-visa
  approved   The approval came
  lodged     You handed the passport in ("handed-in" works too)
  expected   It is late or early, and now expected on DATE
  received   The passport is back, with the visa in it
  refused    The application was refused, and the passport is back
  withdrawn  You have the passport back without the visa, or will by DATE
  cancelled  You are not going. A passport that is away stays away
  moved      The trip now leaves on DATE, and is as long as it was

Options
  --as-planned      Record every step that is overdue, on its planned day
  --passport NAME   Which passport went, if not the one that the plan named
  --today, --date-order, --encoding, --time-limit   As for "passports plan"
  --from, --passports, --earliest, --busy, --holidays   As for "passports keep"

Exit codes: 0 recorded, even if there is then no plan; 2 bad input.

Examples
  passports mark trips.yaml Delhi lodged
  passports mark trips.yaml Delhi expected 2027-02-03
`,
  web: `Usage: passports web [--path | --out DIR]

Opens the planner in your default browser. It is one HTML file that works
offline: nothing that you enter leaves your device. The file is kept in your
home folder, as passport-planner.html, so that its saved trips outlast upgrades.

  --path      Print where the file is, and open nothing
  --out DIR   Write an app that installs on a phone, for any static HTTPS host
`,
  solve: `Usage: passports solve [FILE] [--time-limit SECONDS]

Solves Codeforces 1012F. Reads "N P" and N lines "s len t" from FILE or standard
input, and prints NO, or YES and a line "passport day" for each trip.
It takes up to 5,000 trips and 8 passports. Up to 22 trips and 2 passports it
always decides. Past that, it prints UNKNOWN if time runs out.

  --time-limit SECONDS   Default: 60

Exit codes: 0 YES or NO, 2 bad input, 3 UNKNOWN.

Examples
  printf '2 1\\n3 1 1\\n6 1 1\\n' | passports solve
  passports solve big.txt --time-limit 5
`,
  check: `Usage: passports check INPUT OUTPUT [ANSWER [REPORT [-appes]]] [OPTIONS]

Checks a contestant's OUTPUT for INPUT, and names the trip, the day and the rule
that is broken. Without the jury's ANSWER, it settles a claimed NO by solving.
As in testlib, the reason also goes to the file REPORT; with -appes, as XML.

  --time-limit SECONDS          For that solve (default: 60)
  --testset NAME, --group NAME  Accepted from a judge, and ignored

Exit codes: 0 ok, 1 wrong answer, 2 wrong output format, 3 FAIL.

Example
  passports solve in.txt > out.txt && passports check in.txt out.txt
`,
};

export const COMMAND_NAMES = Object.keys(COMMANDS);

export function helpFor(command = ""): string {
  return COMMAND_NAMES.includes(command) ? COMMANDS[command] : OVERVIEW;
}
