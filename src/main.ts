#!/usr/bin/env node
// The questions and the service are each loaded only when they are wanted, so that a small run starts quickly.
async function main(args: string[]): Promise<void> {
  const [name = 'serve', ...rest] = args;
  if (name === 'help') return main([...rest.slice(0, 1), '--help']);
  if (name !== 'serve') {
    const { run, subcommandNamed } = await import('./command/run.js');
    const wantsHelp = name === '--help' || name === '-h';
    const subcommand = subcommandNamed(wantsHelp ? rest[0] : name);
    if (subcommand !== undefined) {
      process.exitCode = await run(subcommand, wantsHelp ? ['--help'] : rest);
      return;
    }
  }
  const { runService } = await import('./command/serve.js');
  await runService(name === 'serve' ? rest : args, name === 'serve');
}

await main(process.argv.slice(2));
