#!/usr/bin/env node
// The `likewise` command. Each file in commands/ exports one `command`.
import { readdirSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../project/package-files.js';
import { LikewiseError } from '../rule/error.js';

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string };
const program = new Command('likewise')
  .description('Learn small, reviewable rules from example elements, and use them in tests and scraping.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .addHelpText('after', '\nExample:\n  likewise record https://example.com')
  .exitOverride();

const folder = new URL('commands/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
const asked = `${process.argv[2]}.js`;

// A closed pipe, as after `| head`, is the reader's choice and no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAILED));

try {
  // Loading only the command that was asked for keeps start-up short.
  for (const file of files.includes(asked) ? [asked] : files.sort()) {
    const { command } = (await import(new URL(file, folder).href)) as { command: Command };
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT_USAGE;
  else {
    const message = error instanceof Error ? error.message : String(error);
    const hint = error instanceof LikewiseError ? '' : '\nSet LIKEWISE_DEBUG=1 to see where this happened.';
    console.error(process.env.LIKEWISE_DEBUG ? error : `error: ${message}${hint}`);
    process.exitCode = EXIT_FAILED;
  }
}
