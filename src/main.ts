#!/usr/bin/env node
import { loadCommand } from './command/compiled.js';
import { isSubcommand, SUBCOMMANDS } from './command/usage.js';

async function main(args: string[]): Promise<void> {
  const [name = '-', ...rest] = args;
  if (name === 'help') return main([...rest.slice(0, 1), '--help']);
  if (isSubcommand(name)) process.exitCode = await loadCommand().run(name, rest);
  else if (name === 'serve' || name.startsWith('-')) {
    const { serveOrTell } = await import('./command/serve.js');
    await serveOrTell(name === 'serve' ? rest : args, name === 'serve');
  } else {
    const known = [...Object.keys(SUBCOMMANDS), 'serve'].join(', ');
    console.error(`stick-division: There is no subcommand ${JSON.stringify(name)}. Use one of ${known}.`);
    process.exitCode = 2;
  }
}

await main(process.argv.slice(2));
