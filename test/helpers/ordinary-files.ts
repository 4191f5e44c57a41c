import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { date, merged, workbook } from "./workbooks.js";

// Files as people make them. `same` is the clean CSV that each must equal, and `says` what a warning must say.

const HEAD = "name,depart,return,processing";
const LIMA = "Lima,2027-02-22,2027-02-28";
const ACCRA = "Accra,2027-04-19,2027-04-25";
const lima = (time = "15 days", name = "Lima") => `${HEAD}\n${name},2027-02-22,2027-02-28,${time}`;
const both = `${lima()}\n${ACCRA},15 days`;
const withColumn = (heading, first, second, time = "15 days") =>
  `${HEAD},${heading}\n${LIMA},15 days,${first}\n${ACCRA},${time},${second}`;

const head = HEAD.split(",");
const limaCells = ["Lima", date("2027-02-22"), date("2027-02-28"), "15 days"];
const accraCells = ["Accra", date("2027-04-19"), date("2027-04-25"), "15 days"];
const sheet = (rows, more) => workbook({ rows, ...more });
const timed = (cell) => sheet([head, limaCells.with(3, cell)]);

/** Read with no warning. */
export const CLEAN = [
  [
    "spanish.csv",
    "Destino;Salida;Regreso;Plazo (días hábiles)\nLima;lunes, 22 de febrero de 2027;28 de feb. de 2027;10",
    lima("10 working days"),
  ],
  [
    "german.csv",
    "Reise;Abreise;Rückkehr;Bearbeitungszeit in Wochen\nLima;Mo., 22. Februar 2027;So, 28.02.2027;3",
    lima("3 weeks"),
  ],
  [
    "russian-1251.csv",
    createSinglebyteEncoder("windows-1251")(
      "Страна;Дата отъезда;Возвращение;Срок оформления\nПеру;22 февраля 2027 г.;28 февр. 2027;10 раб. дней",
    ),
    lima("10 working days", "Перу"),
  ],
  [
    "japanese-sjis.csv",
    createMultibyteEncoder("shift_jis")("行き先,出発日,帰国日,処理日数\nリマ,2027年2月22日(月),2027/2/28(日),10営業日"),
    lima("10 working days", "リマ"),
  ],
  [
    "korean-949.csv",
    createMultibyteEncoder("euc-kr")("여행,출발일,귀국일,처리 기간\n똠방,2027년 2월 22일,2027. 2. 28.,2주"),
    lima("2 weeks", "똠방"),
  ],
  [
    "chinese-big5.csv",
    createMultibyteEncoder("big5")("目的地,出發日期,回程日期,辦理時間\n利馬,2027年2月22日,2027年2月28日,5個工作天"),
    lima("5 working days", "利馬"),
  ],
  ["chinese-range.csv", "行程，日期，办理时间\n利马，2027年2月22日至28日，5个工作日", lima("5 working days", "利马")],
  ["arabic.csv", `${HEAD}\nLima,٢٢ فبراير ٢٠٢٧,٢٨\u200f/٢\u200f/٢٠٢٧,١٠ أيام عمل`, lima("10 working days")],
  ["hindi.csv", `${HEAD}\nLima,२२ फ़रवरी २०२७,২৮/০২/২০২৭,१५ दिन`, lima()],
  ["thai.csv", `${HEAD}\nLima,22 กุมภาพันธ์ 2570,๒๘ ก.พ. ๒๕๗๐,10 วันทำการ`, lima("10 working days")],
  [
    "turkish.csv",
    "Ülke;Gidiş;Dönüş;İşlem süresi\nLima;22 ŞUBAT 2027;28 Subat 2027 Pazar;10 iş günü",
    lima("10 working days"),
  ],
  ["vietnamese.csv", `${HEAD}\nLima,ngày 22 tháng 2 năm 2027,28 thg 2 2027,10 ngày làm việc`, lima("10 working days")],
  ["french-range.csv", "Voyage;Dates;Délai\nLima;du 22 au 28 février 2027;10 jours ouvrés", lima("10 working days")],
  [
    "range-over-new-year.csv",
    'Trip,When,Processing\nLima,"Dec 28 – Jan 3, 2028",none',
    `${HEAD}\nLima,2027-12-28,2028-01-03,none`,
  ],
  ["days.csv", "Trip,Date,Days,Processing\nLima,2027-02-22,7,about two weeks", lima("2 weeks")],
  ["duration.csv", "Trip,Start,Duration,Processing\nLima,2027-02-22,6 nights,~15 days", lima()],
  [
    "two-row-header.csv",
    "Trip,Dates,,Visa,\n,From,To,Processing,Earliest\nLima,2027-02-22,2027-02-28,15 days,-",
    lima(),
  ],
  [
    "unit-row.csv",
    "Trip,Depart,Return,Processing\n,(dd/mm/yyyy),(dd/mm/yyyy),(working days)\nLima,01/03/2027,05/03/2027,10",
    `${HEAD}\nLima,2027-03-01,2027-03-05,10 working days`,
  ],
  [
    "sections.csv",
    `${HEAD}\nWinter\n${LIMA},15 days\n,,,\nSpring 2027,,,\n${ACCRA},15 days\nSumme,,,30\n"* times vary",ask first`,
    both,
  ],
  [
    "placeholders.csv",
    `${HEAD},express,earliest,appointments,passport,visa,holidays\n${LIMA},15 days,n/a,—,none,any,-,N/A`,
    lima(),
  ],
  ["year-abroad.csv", `${HEAD}\nLima,13/02/27,13/08/28,none`, `${HEAD}\nLima,2027-02-13,2028-08-13,none`],
  ["ditto.csv", `${HEAD}\n${LIMA},15 days\n${ACCRA},〃`, both],
  [
    "notes.md",
    "# Trips\n\nOur plans, so far:\n\nTrip | Depart | Return | Processing\n:--|--|--|--:\n**Lima** | Feb 22, 2027 | `2027-02-28` | [15 days](x)\n\nAsk, if unsure.",
    lima(),
  ],
  ["one-traveller.csv", withColumn("Who", "Ana", "Ana"), both],
  ["picked-traveller.csv", withColumn("Passenger", "Ana", "Ben"), lima(), { traveller: "ana" }],
  [
    "picked-from-any-column.csv",
    `Name,Country,From,To,Processing\nAna,${LIMA},15 days\nBen,${LIMA},15 days`,
    lima(),
    { traveller: "Ben" },
  ],
  [
    "given-columns.csv",
    "Kuhu;Minek;Tulek;Aeg (nädalat)\nLima;22.02.2027;28.02.2027;3",
    lima("3 weeks"),
    { columns: { name: "kuhu", depart: "Minek", return: 3, processing: "Aeg" } },
  ],
  ["no-header.csv", `${LIMA},15 days`, lima(), { columns: { name: 1, depart: 2, return: "C", processing: "4" } }],
  ["schengen.csv", withColumn("Visa", "Schengen", "Schengen"), withColumn("visa", "Schengen", "Schengen")],
  ["country-name.csv", `${HEAD},holidays\n${LIMA},15 days,Norway`, `${HEAD},holidays\n${LIMA},15 days,NO`],
  ["lodge-by-day.csv", `${HEAD},Lodge by (weeks)\n${LIMA},15 days,3`, `${HEAD},latest\n${LIMA},15 days,3 weeks`],
  [
    "lodge-by-day.yaml",
    "- {name: Lima, depart: 2027-02-22, return: 2027-02-28, processing: 15 days, lodgeBy: 2027-02-01}",
    `${HEAD},latest\n${LIMA},15 days,2027-02-01`,
  ],
  [
    "new-fields.csv",
    `${HEAD},Transit (working days),Valid for (months),Approval days,Lodge by,Notes\n${LIMA},15 days,1,3,5,Agent,-`,
    `${HEAD},transit,validFor,approval,lodgeBy,note\n${LIMA},15 days,1 working day,3 months,5 days,agent,-`,
  ],
  ["unit-in-format.xlsx", timed({ value: 10, format: '0" working days"' }), lima("10 working days")],
  ["rounded-by-format.xlsx", timed({ value: 1.4, format: '0 "weeks"' }), lima("10 days")],
  ["escaped-unit.xlsx", timed({ value: 3, format: "0\\ \\W\\o\\c\\h\\e\\n" }), lima("3 weeks")],
  [
    "local-date-formats.xlsx",
    sheet([
      head,
      ["Lima", date("2027-02-22", 31), date("2027-02-28T18:00Z", '[$-411]yyyy"年"m"月"d"日" h:mm'), "15 days"],
    ]),
    lima(),
  ],
  [
    "merged-header.xlsx",
    sheet([["Season"], ["Trip", "Dates", "", "Processing"], ["", "From", "To"], ["Winter"], limaCells], {
      after: merged("A1:D1", "A2:A3", "B2:C2", "D2:D3", "A4:D4"),
    }),
    lima(),
  ],
  ["merged-time.xlsx", sheet([head, limaCells, accraCells.slice(0, 3)], { after: merged("D2:D1048576") }), both],
  [
    "trip-on-two-rows.xlsx",
    sheet(
      [
        [...head, "Hotel"],
        [...limaCells, "Sol"],
        ["", "", "", "", "Luna"],
      ],
      { after: merged("A2:A3", "B2:B3", "C2:C3", "D2:D3") },
    ),
    lima(),
  ],
  [
    "very-hidden-sheet.xlsx",
    workbook({ rows: [head, accraCells], state: "veryHidden" }, { rows: [head, limaCells] }),
    lima(),
  ],
  ["far-cell.xlsx", sheet([head, [...limaCells, { value: 1, at: "XFD1048576" }]]), lima()],
  ["saved-formula.xlsx", sheet([head, limaCells.with(2, { ...date("2027-02-28"), formula: "B2+6" })]), lima()],
].map(([file, input, same, options]) => ({ file, input, same, options }));

/** Read as `same`, with one warning. */
export const DOUBTFUL = [
  ["visa-oui.csv", withColumn("Visa", "oui", "oui", ""), null, /"Lima" and "Accra" were put on one .* "oui"/],
  ["visa-type.csv", withColumn("Visa", "Type C", "Type C"), null, /"Lima" and "Accra" were put on one/],
  ["visa-yes.csv", withColumn("Visa", "yes", "yes"), both, /Ignored the column "Visa".*"yes" does not name/],
  ["visa-spelling.csv", withColumn("Visa", "West-Africa", "west africa"), null, /read as different visas/],
  ["visa-error.csv", withColumn("Visa", "#REF!", "#REF!"), both, /#REF!/],
  ["unknown-unit.csv", `name,depart,return,Processing (xyzzy)\n${LIMA},15`, lima(), /xyzzy/],
  [
    "days-under-working.csv",
    `name,depart,return,Processing business days\n${LIMA},15 days`,
    lima("15 working days"),
    /as working days/,
  ],
  ["no-time.csv", lima("N/A"), lima("none"), /"N\/A" was read as no visa/],
  [
    "one-day-year-first.csv",
    `${HEAD}\nLima,27/02/22,27/02/22,none`,
    `${HEAD}\nLima,2027-02-22,2027-02-22,none`,
    /year first/,
  ],
  ["visa-yes-no.csv", withColumn("Visa", "Yes", "No", ""), `${lima()}\n${ACCRA},none`, /Ignored the column "Visa"/],
  ["at-least.csv", lima("15+ days"), lima(), /taken as just 15 days/],
  ["e-visa.csv", lima("eVisa"), lima("none"), /approval/],
  ["unknown-cell.csv", withColumn("earliest", "TBD", ""), both, /"TBD", and was read as blank/],
  ["year-first.csv", `${HEAD}\nLima,27.02.22,27.02.28,15 days`, lima(), /year first/],
  ["two-days-or-a-year.csv", `${HEAD},appointments\n${LIMA},15 days,"Jan 11, 29"`, null, /one day, 2029-01-11/],
  [
    "listopad.csv",
    `${HEAD}\nLima,22 listopada 2027,2027-11-28,none`,
    `${HEAD}\nLima,2027-11-22,2027-11-28,none`,
    /November, but .* October/,
  ],
  ["holidays-no.csv", withColumn("Holidays", "NO", "NO"), null, /Norway/],
  ["zone.csv", `${HEAD}\nLima,2027-02-22T23:00:00Z,2027-02-28,15 days`, lima(), /time zone/],
  ["misspelt-column.csv", withColumn("Lastest", "15 days", ""), both, /If it means "latest"/],
  [
    "outlook.csv",
    "Subject,Start Date,End Date,End Time,All day event,Processing\nLima,2/22/2027,3/1/2027,00:00:00,True,15 days",
    lima(),
    /end the day before/,
  ],
  ["one-on-every-trip.csv", withColumn("Who", "Ana", "Ana & Ben"), both, /several travellers, "Ana" and "Ben"/],
  ["travellers.csv", withColumn("Who", "Ana", "Ben"), both, /several travellers, "Ana" and "Ben".*--traveller/],
  [
    "people-under-name.csv",
    `Name,Country,From,To,Processing\nAna,${LIMA},none\nBen,${ACCRA},none\nAna,Oslo,2027-06-01,2027-06-02,none`,
    null,
    /may name several travellers/,
  ],
  ["comment.csv", `${lima()}\n// ${ACCRA},15 days`, lima(), /Left out row 3 .*Accra/],
  ["postponed.csv", withColumn("Status", "booked", "Postponed"), both, /row 3 \("Accra"\) says that something is off/],
  [
    "struck.md",
    `| Trip | From | To | Processing |\n|-|-|-|-|\n| ${lima().split("\n")[1].replaceAll(",", " | ")} |\n| ~~Accra~~ | 2027-04-19 | 2027-04-25 | 15 days |`,
    lima(),
    /struck out/,
  ],
  ["own-transit.csv", withColumn("Transit", "Madrid", "Lisbon"), both, /Ignored the column "Transit".*Madrid/],
  ["own-after.csv", withColumn("After", "rest", "exams"), both, /Ignored the column "After".*rest/],
  ["own-approved.csv", withColumn("Approved", "2026-11-02", "2026-11-03"), both, /Ignored the column "Approved"/],
  ["own-submitted.csv", withColumn("Submitted", "2027-03-01", ""), both, /Ignored the column "Submitted"/],
  ["own-received.csv", withColumn("Received", "2026-11-02", ""), null, /column "Received"/],
  [
    "hidden-row.xlsx",
    sheet([head, limaCells, accraCells], { hiddenRows: [3] }),
    both,
    /hidden row 3 \("Accra"\) counted/,
  ],
  ["hidden-draft.xlsx", sheet([head, limaCells, limaCells], { hiddenRows: [2] }), lima(), /Left out the hidden row 2/],
  [
    "hidden-column.xlsx",
    sheet([head, limaCells], { before: '<cols><col min="4" max="99999999" hidden="1"/></cols>' }),
    lima(),
    /Hidden columns .*"processing"/,
  ],
  [
    "only-sheet-hidden.xlsx",
    workbook({ rows: [["Budget"]] }, { rows: [head, limaCells], state: "hidden" }),
    lima(),
    /is hidden, but was read/,
  ],
  [
    "struck-name.xlsx",
    sheet([head, limaCells, accraCells.with(0, { value: "Accra", struck: true })]),
    lima(),
    /Left out row 3 .*struck out/,
  ],
  ["struck-time.xlsx", timed({ value: "15 days", struck: true }), lima(), /struck out in row 2 .* was read/],
  [
    "unsaved-formula.xlsx",
    sheet([
      [...head, "latest"],
      [...limaCells, { formula: "B2-20" }],
    ]),
    lima(),
    /formula with no saved value/,
  ],
  ["month-for-a-day.xlsx", sheet([head, limaCells.with(1, date("2027-02-01", "mmm-yy"))]), null, /shows no day/],
  [
    "swapped.xlsx",
    sheet([head, ["Lima", date("2027-02-03"), "3/14/2027", "none"]]),
    null,
    /swapped day and month.*2027-03-02/,
  ],
].map(([file, input, same, says]) => ({ file, input, same, says }));

/** Refused, since any plan would be wrong. */
export const REFUSED = [
  ["range-with-no-year.csv", `${HEAD},closed\n${LIMA},15 days,February 1-5;Feb 8-28`, /with its year.*February 1-5/],
  [
    "unknown-header.csv",
    "Kuhu;Minek;Tulek;Aeg\nLima;22.02.2027;28.02.2027;3",
    /columns are "Kuhu", "Minek", "Tulek" and "Aeg"; say which is which with --columns/,
  ],
  ["no-times.csv", `name,depart,return\n${LIMA}`, /passports import/],
  ["one-date.csv", "Trip,Date,Processing\nLima,2027-02-22,none", /return: there is no such column/],
  ["trip-with-no-dates.csv", `${lima()}\nAccra,,,15 days`, /row 3, depart: it is missing/],
  ["same-trip-two-people.csv", `${HEAD},Traveler\n${LIMA},none,Ana\n${LIMA},none,Ben`, /--traveller NAME.*overlaps/s],
  ["wrong-foreign-weekday.csv", `${HEAD}\nLima,mardi 22 février 2027,2027-02-28,none`, /is a Monday/],
  ["calendar.ics", "BEGIN:VCALENDAR\nEND:VCALENDAR\n", /passports import/],
  [
    "unsaved-return.xlsx",
    sheet([head, limaCells.with(2, { formula: "B2+6" })]),
    /^[^\n]*row 2, return: it is a formula with no saved value[^\n]*\n?$/,
  ],
  [
    "swapped-backwards.xlsx",
    sheet([head, ["Lima", date("2027-05-03"), "14/03/2027", "none"]]),
    /swapped day and month/,
  ],
  [
    "vast-link.xlsx",
    sheet([head, limaCells], { after: '<hyperlinks><hyperlink ref="A1:XFD1048576"/></hyperlinks>' }),
    /far outside/,
  ],
].map(([file, input, says]) => ({ file, input, says }));
