/** A file that the build puts in `dist`. This module ends up in `dist/lib`. */
export function shippedFile(name: "passports.html" | "itinerary.schema.json"): URL {
  return new URL(`../${name}`, import.meta.url);
}
