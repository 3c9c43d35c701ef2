import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { eventually } from './server.js';

export const head = (path, bytes, more = '') =>
  `POST ${path} HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: ${bytes}\r\n${more}\r\n`;

export const wholeRequest = (path, body, more) => head(path, Buffer.byteLength(body), more) + body;

/** A bare connection, for what no well-behaved client does. It reads nothing until asked. */
export async function openSocket(port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket;
}

/** The next response, which must have a Content-Length. */
export async function readResponse(socket) {
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  return eventually(() => {
    const received = Buffer.concat(chunks);
    const end = received.indexOf('\r\n\r\n');
    if (end < 0) return undefined;
    const [statusLine, ...lines] = received.toString('latin1', 0, end).split('\r\n');
    const headers = new Headers(lines.map((line) => /^(.*?): (.*)$/.exec(line).slice(1)));
    const body = received.subarray(end + 4);
    if (body.length < Number(headers.get('content-length'))) return undefined;
    return { status: Number(statusLine.split(' ')[1]), headers, json: JSON.parse(body) };
  }, 'a whole response');
}
