import { packageVersion } from "../../base/package.ts";
import { type Content, JSON_TYPE, type Route } from "./route.ts";
import { SCHEMAS, schemaOf } from "./schemas.ts";

function contentOf({ type, schema }: Content): object {
  return { [type.replace(/;.*/, "")]: schema ? { schema } : {} };
}

function refusal(description: string): object {
  return { description, content: contentOf({ type: JSON_TYPE, schema: schemaOf("Failure") }) };
}

function parametersOf(place: "query" | "header", meanings: Route["query"] = {}): object[] {
  return Object.entries(meanings).map(([name, description]) => ({
    name,
    in: place,
    description,
    schema: { type: "string" },
  }));
}

function operationOf({ name, summary, right, query, headers, takes, gives }: Route): object {
  const refusals = {
    401: refusal("The token is missing or wrong."),
    403: refusal("The token may only read, or the request comes from another site's page."),
    429: refusal("Too many wrong tokens; see Retry-After."),
  };
  return {
    operationId: name,
    summary,
    security: right === "none" ? [] : [{ token: [right] }],
    parameters: [...parametersOf("query", query), ...parametersOf("header", headers)],
    ...(takes && { requestBody: { required: true, content: contentOf(takes) } }),
    responses: {
      ...(gives
        ? { 200: { description: "Done.", content: contentOf(gives) } }
        : { 101: { description: "A WebSocket." } }),
      ...(right !== "none" && refusals),
      default: refusal("Refused."),
    },
  };
}

export function openApiOf(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  return {
    openapi: "3.1.0",
    info: { title: "Quayside", version: packageVersion(), license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/" }],
    paths,
    components: {
      schemas: SCHEMAS,
      securitySchemes: {
        token: {
          type: "http",
          scheme: "bearer",
          description: "The admin token, or for `read` the read-only one too.",
        },
      },
    },
  };
}
