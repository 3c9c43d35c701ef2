#!/usr/bin/env node
import { run } from './command/run.js';
import { say } from './command/terminal.js';
import { isSubcommand, SUBCOMMANDS } from './command/usage.js';

async function main(args: string[]): Promise<void> {
  const [name = '-', ...rest] = args;
  if (name === 'help') return main([...rest.slice(0, 1), '--help']);
  if (isSubcommand(name)) process.exitCode = await run(name, rest);
  else if (name === 'serve' || name.startsWith('-')) {
    const { serveOrTell } = await import('./command/serve.js');
    await serveOrTell(name === 'serve' ? rest : args, name === 'serve');
  } else {
    say(`There is no subcommand ${JSON.stringify(name)}. Use one of ${Object.keys(SUBCOMMANDS).join(', ')}, serve.`);
    process.exitCode = 2;
  }
}

main(process.argv.slice(2));
