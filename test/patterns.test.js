import { readdirSync, readFileSync } from 'node:fs';
import { check } from 'recheck';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from './support/server.js';

const sources = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((file) => /\.c?ts$/.test(file))
  .map((file) => ts.createSourceFile(file, readFileSync(`${ROOT}src/${file}`, 'utf8'), ts.ScriptTarget.Latest, true));

function nodesWhere(test) {
  const found = [];
  const visit = (node) => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  sources.forEach(visit);
  return found;
}

/** By the pattern's automaton, which is a proof. `safe` is constant or linear; what it cannot analyse is an error. */
async function growthOf(literal) {
  const end = literal.lastIndexOf('/');
  const result = await check(literal.slice(1, end), literal.slice(end + 1), { checker: 'automaton', timeout: null });
  return result.complexity?.type ?? result.error.message;
}

test('every regular expression takes linear time', async () => {
  const literals = new Set(nodesWhere(ts.isRegularExpressionLiteral).map(({ text }) => text));
  expect(literals.size).toBeGreaterThan(20);
  const others = [];
  for (const literal of literals) {
    const growth = await growthOf(literal);
    if (!['constant', 'linear', 'safe'].includes(growth)) others.push(`${literal}: ${growth}`);
  }
  expect(others).toEqual([]);
});

test('the check knows one that does not', async () => {
  expect([await growthOf('/^(m|mm)*$/'), await growthOf('/\\d+x/')]).toEqual(['exponential', 'polynomial']);
});

test('none is built at run time, out of its sight', () => {
  const isBuilder = (node) => ts.isIdentifier(node) && node.text === 'RegExp' && !ts.isTypeReferenceNode(node.parent);
  expect(nodesWhere(isBuilder).map((node) => node.getSourceFile().fileName)).toEqual([]);
});
