import type { VNode } from "preact";
import { isFollowed } from "../../draft/facts.js";
import type { View } from "./view.js";

/** Where each passport is today. A plan that nobody follows yet, with every passport at home, has no need of it. */
export function Whereabouts({ view: { report, draft } }: { view: View }): VNode | null {
  const { whereabouts, status } = report;
  const isPlain = status !== "impossible" && !isFollowed(draft) && whereabouts.every(({ place }) => place === "home");
  if (whereabouts.length === 0 || isPlain) return null;
  return (
    <ul class="whereabouts" aria-label="Where each passport is today">
      {whereabouts.map(({ passport, place, evidence, summary }) => (
        <li key={passport} data-place={place} data-evidence={evidence}>
          {summary}
        </li>
      ))}
    </ul>
  );
}
