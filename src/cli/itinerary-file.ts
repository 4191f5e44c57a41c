import { accessSync, constants } from "node:fs";
import type { Edit } from "../itinerary/edits.js";
import type { Itinerary, ReadOptions } from "../itinerary/types.js";
import { refusal } from "../model/input-error.js";
import type { Notice } from "../model/notice.js";
import { planSource, startSearch } from "../operations/plan.js";
import { checkItinerary, type OpenedItinerary, openItinerary } from "../operations/read.js";
import { saveEdits } from "../operations/save.js";
import { hidingWarnings } from "../operations/settings.js";
import type { PlanOptions } from "../operations/types.js";
import type { Report } from "../report/types.js";
import { whileLocked } from "./file-lock.js";
import { shellWord } from "./hints.js";
import { causeOf } from "./io.js";
import { writeWhole } from "./out-file.js";
import { sourceAt } from "./paths.js";
import { readItineraryBytes } from "./planning.js";
import { signalsReleased } from "./signals.js";

/** A YAML or JSON itinerary that is to be changed where it lies. Its errors do not name the file. */
export class ItineraryFile {
  /** What saving had to say. */
  notices: readonly Notice[] = [];
  private isChanged = false;

  private constructor(
    private readonly path: string,
    private readonly reading: ReadOptions,
    public bytes: Uint8Array,
    private readonly source: OpenedItinerary,
  ) {}

  /** Opens the file and runs `work` on it, while every other command that would change it waits. Save only in there. */
  static change<Result>(
    path: string,
    reading: ReadOptions,
    work: (file: ItineraryFile) => Promise<Result>,
  ): Promise<Result> {
    const run = async (): Promise<Result> => work(await ItineraryFile.open(path, reading));
    return path !== "-" && sourceAt(path)?.isFile() ? whileLocked(path, run) : run();
  }

  /** Opens the file only to read it. */
  static async open(path: string, reading: ReadOptions): Promise<ItineraryFile> {
    const found = sourceAt(path);
    if (path === "-" || (found && !found.isFile() && !found.isDirectory())) {
      throw refusal("not-a-file", "it cannot be written back; name a YAML or JSON file");
    }
    const bytes = readItineraryBytes(path);
    const source = await openItinerary(bytes, reading);
    if (source.isTable) {
      const command = `passports import ${shellWord(path)}`;
      throw refusal("table-not-rewritten", "a table is never rewritten", {
        cure: { kind: "import" },
        advice: `. Make a YAML file of it, and use that: ${command} --out trips.yaml\nWhen the table changes, this keeps your plan and facts: ${command} --into trips.yaml`,
      });
    }
    return new ItineraryFile(path, reading, bytes, source);
  }

  /** What the overrides hide, for a command whose report will not say it. */
  get warnings(): readonly Notice[] {
    return hidingWarnings(this.source.settings);
  }

  /** Writes the edits and the overrides, whole or not at all. Returns whether there was anything to change. */
  async save(edits: readonly Edit[]): Promise<boolean> {
    const saved = await saveEdits(this.bytes, edits, this.reading, this.source.settings);
    if (saved === null) return false;
    try {
      // Renaming would get round a file's being read-only.
      accessSync(this.path, constants.W_OK);
    } catch (error) {
      throw refusal("cannot-write", `cannot write it: ${causeOf(error)}`);
    }
    writeWhole(this.path, saved.bytes, () => this.checkUnchanged());
    await signalsReleased();
    this.bytes = saved.bytes;
    this.notices = saved.notices;
    this.isChanged = true;
    return true;
  }

  /** An editor takes no lock. */
  private checkUnchanged(): void {
    if (Buffer.compare(readItineraryBytes(this.path), this.bytes) !== 0) {
      throw refusal("changed-meanwhile", "it was changed meanwhile, so nothing was written; run the command again");
    }
  }

  /** The itinerary as it was opened, checked and in its standard form. */
  async read(): Promise<Itinerary> {
    return (await checkItinerary(this.source, this.reading)).itinerary;
  }

  /** The report on the file as it now stands. */
  async plan(options: PlanOptions): Promise<Report> {
    const search = startSearch(options);
    const source = this.isChanged ? await openItinerary(this.bytes, this.reading) : this.source;
    return planSource(source, { ...this.reading, today: options.today }, search);
  }
}
