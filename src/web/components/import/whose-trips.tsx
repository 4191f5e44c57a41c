import type { VNode } from "preact";
import type { Importer } from "../../state/use-import.js";

/** Chooses one person's rows, where a file has those of several. */
export function WhoseTrips({
  importer,
  travellers,
}: {
  importer: Importer;
  travellers: readonly string[];
}): VNode | null {
  const chosen = importer.reading?.options.traveller ?? "";
  if (travellers.length < 2 && chosen === "") return null;
  return (
    <select
      aria-label="Whose trips"
      value={chosen}
      onChange={(event) => importer.retry({ traveller: event.currentTarget.value || undefined })}
    >
      <option value="">Whose trips? All are one person's</option>
      {(travellers.length > 0 ? travellers : [chosen]).map((name) => (
        <option key={name} value={name}>
          Only {name}
        </option>
      ))}
    </select>
  );
}
