import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { MAX_TRIPS } from "../src/itinerary/limits.js";
import { type RecordSchema, recordSchemas } from "../src/itinerary/schema.js";
import { MAX_PASSPORTS } from "../src/model/problem.js";

const EXAMPLES: Readonly<Record<string, string[]>> = {
  processing: ["10 working days", "15 days", "2 weeks", "none"],
  express: ["3 working days"],
  validity: ["3 months", "6 months"],
  earliest: ["3 months", "6 months"],
  latest: ["15 days"],
  open: ["Mon-Fri", "Sun-Thu", "Mon-Sun"],
};

/** The JSON Schema for editors, made from the schemas that check the fields, so that the two cannot drift apart. */
export function itineraryJsonSchema(): JsonSchema {
  const { top, trip, passport } = recordSchemas({ orderOf: () => "dmy", note: () => undefined });
  const passports: JsonSchema[] = [
    { type: "integer", minimum: 1, maximum: MAX_PASSPORTS },
    { type: "array", minItems: 1, maxItems: MAX_PASSPORTS, items: { anyOf: [{ type: "string" }, objectOf(passport)] } },
  ];
  const nested: Record<string, JsonSchema> = {
    version: { const: 1 },
    passports: { anyOf: passports },
    trips: { type: "array", maxItems: MAX_TRIPS, items: objectOf(trip) },
  };
  const root = objectOf(top, nested);
  const properties = { $schema: { type: "string" } as const, ...root.properties };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Itinerary for passport-planner",
    ...root,
    properties,
  };
}

function objectOf({ fields, schemas, required }: RecordSchema, nested: Record<string, JsonSchema> = {}): JsonSchema {
  const properties = Object.entries(fields).map(([field, { label, help }]) => {
    const { $schema: _dialect, ...shape } = nested[field] ?? toJsonSchema(schemas[field], { errorMode: "ignore" });
    return [field, { title: label, description: help, ...shape, examples: EXAMPLES[field] }];
  });
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: [...required],
    additionalProperties: false,
  };
}
