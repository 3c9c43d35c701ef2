// The functions here run in the browser, as the text that they compile to, so they can use nothing outside themselves.

/**
 * The parameters' examples are for tables, and Swagger UI sends them beside JSON and NDJSON too, where they
 * would contradict a body that has been edited. Values that somebody typed stay, and get their error.
 */
export async function withoutExampleQuery<Request extends { url?: string; headers?: Record<string, string> }>(
  request: Request,
): Promise<Request> {
  const [path, search] = String(request.url).split('?');
  if (search === undefined || !request.headers?.['Content-Type']?.endsWith('json')) return request;
  const { location } = globalThis as unknown as { location: { pathname: string } };
  const document = await fetch(`${location.pathname.replace(/\/?$/, '/')}json`);
  const { paths } = (await document.json()) as { paths: Record<string, { post?: { parameters?: Parameter[] } }> };
  const query = new URLSearchParams(search);
  const route = Object.keys(paths).find((each) => path.endsWith(each)) ?? '';
  for (const { name, example } of paths[route]?.post?.parameters ?? [])
    if (query.get(name) === example) query.delete(name);
  return Object.assign(request, { url: query.size > 0 ? `${path}?${query}` : path });
}

interface Parameter {
  readonly name: string;
  readonly example?: string;
}

interface Samples {
  fn: { getSampleSchema(schema: unknown, type: string, options: unknown, example?: unknown): unknown };
}

/** Swagger UI takes NDJSON for JSON, and would put its example in quotes. */
export const keepLinesPlain = (): object => ({
  afterLoad(this: Samples, { fn }: Samples) {
    const { getSampleSchema } = fn;
    this.fn.getSampleSchema = (schema, type, options, example) =>
      type === 'application/x-ndjson' && example !== undefined
        ? example
        : getSampleSchema(schema, type, options, example);
  },
});

interface System {
  React: { createElement(tag: string, properties: object, ...children: unknown[]): unknown };
}

/** In place of Swagger UI's bar with a logo. The page is one step up from /docs/, and beside /docs. */
export const linkToPage = ({ React }: System): object => {
  const { location } = globalThis as unknown as { location: { pathname: string } };
  const href = location.pathname.replace(/docs\/?$/, '');
  const link = React.createElement('a', { href }, 'stick-division');
  return { components: { Topbar: () => React.createElement('nav', { className: 'topbar' }, link) } };
};

/**
 * Swagger UI lists a route's parameters above its body. Ours are the many options of a table, so they go beneath it, and
 * are folded away while the body is JSON.
 */
export const STYLES = `
.swagger-ui nav.topbar { padding: 16px 20px; }
.opblock-section:has(> .opblock-section-request-body) {
  display: flex;
  flex-direction: column;
  > .opblock-section-header .tab-header { visibility: hidden; }
  > .parameters-container { order: 1; }
  > .parameters-container:not(:has(table)) { display: none; }
  > .parameters-container::before {
    content: "Query options for a table";
    display: block;
    padding: 20px 20px 0;
    font: bold 14px sans-serif;
  }
  &:has(.body-param-content-type option[value$="json"]:checked) > .parameters-container {
    > * { display: none; }
    &::before {
      content: "To send a table instead, choose text/csv above. Its query options then appear here.";
      padding-bottom: 20px;
      font-weight: normal;
    }
  }
}`;
