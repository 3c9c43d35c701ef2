#!/usr/bin/env node
import { isSubcommand } from './command/usage.js';

// Each half is loaded only when it is wanted, so that a small run starts quickly.
async function main(args: string[]): Promise<void> {
  const [name = '', ...rest] = args;
  if (name === 'help') return main([...rest.slice(0, 1), '--help']);
  if (['--help', '-h'].includes(name) && isSubcommand(rest[0])) return main([rest[0], '--help']);
  if (isSubcommand(name)) {
    const { run } = await import('./command/run.js');
    process.exitCode = await run(name, rest);
  } else {
    const { serveOrTell } = await import('./command/serve.js');
    await serveOrTell(name === 'serve' ? rest : args, name === 'serve');
  }
}

await main(process.argv.slice(2));
