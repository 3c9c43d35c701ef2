import { readFileSync } from 'node:fs';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { builtFile, VERSION } from '../base/package.js';
import { addExamples } from './examples.js';
import { keepLinesPlain, linkToPage, STYLES, withoutExampleQuery } from './reference-page.js';

const DESCRIPTION = `Given sticks of different lengths and a number k, finds the longest piece that can be cut k times, with the fewest cuts and no piece left longer. The problem and its algorithms are by Raphael Reitzig and Sebastian Wild.

Every answer is exact, and numbers are read exactly as written: 0.1 is one tenth. An unknown field is an error, and \`null\` in an optional field is the same as leaving it out. Errors are JSON in the format of RFC 9457, with a \`code\` for programs and a \`detail\` for people.`;

/** Swagger UI sets styles on its elements, and has images in its style sheet. */
const DOCS_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'";

/** Serves /openapi.json and /docs. Routes added after this are in both. */
export async function addDocumentation(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'stick-division', version: VERSION, description: DESCRIPTION },
      tags: [
        {
          name: 'Solving',
          description: 'Cut stock into equal pieces, split files into parts, allocate seats, and divide a cake.',
        },
        { name: 'Operations', description: 'Health checks and metrics.' },
      ],
      components: {
        securitySchemes: {
          apiKey: {
            type: 'http',
            scheme: 'bearer',
            description: 'One of `API_KEYS`. It is needed only if the operator has set that variable.',
          },
        },
      },
    },
    convertConstToEnum: false,
    transformObject: (document) =>
      'openapiObject' in document ? withComponents(document.openapiObject) : document.swaggerObject,
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    indexPrefix: '.',
    staticCSP: DOCS_POLICY,
    uiConfig: { requestInterceptor: withoutExampleQuery, plugins: [keepLinesPlain, linkToPage] },
    // Without a logo, the plugin does not wait for the bar that `linkToPage` replaces.
    logo: null as never,
    // Swagger UI distinguishes /docs/ from /docs by the last character of the URL, so the query is cut off.
    uiHooks: { onRequest: async ({ raw }) => void Object.assign(raw, { url: raw.url?.split('?')[0] }) },
    transformSpecification: (document) => ({ ...document, servers: [{ url: '..' }] }),
    transformSpecificationClone: false,
    theme: {
      title: 'stick-division API',
      css: [{ filename: 'styles.css', content: STYLES }],
      favicon: [
        {
          filename: 'icon.svg',
          rel: 'icon',
          type: 'image/svg+xml',
          sizes: 'any',
          content: readFileSync(builtFile('page/icon.svg')),
        },
      ],
    },
  });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}

/** Moves each schema that has a title to the components, so that generated clients get one type of that name. */
function withComponents<Document extends { paths?: object; components?: object }>(document: Document): Document {
  const schemas: Record<string, object> = {};
  const paths = JSON.parse(JSON.stringify(document.paths), (key, value) => {
    if (key === 'type' && Array.isArray(value) && value.length === 1) return value[0];
    if (typeof value?.title !== 'string') return value;
    // A quantity is described by the field that holds it.
    const isQuantity = value.title === 'Quantity';
    schemas[value.title] = isQuantity ? { ...value, description: 'An exact number.' } : value;
    return { $ref: `#/components/schemas/${value.title}`, ...(isQuantity && { description: value.description }) };
  });
  addExamples(paths);
  // Relative to the document, so that it holds behind a path prefix.
  return { ...document, servers: [{ url: '.' }], paths, components: { ...document.components, schemas } };
}
