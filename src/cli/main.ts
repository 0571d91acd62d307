#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { messageOf } from '../base/errors';
import { HELP } from './help';
import { serve } from './server/serve';
import { tell } from './terminal';

/** `convert` and `info` load on demand, so that serving works even where the native canvas does not. */
async function run(args: string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return console.log(HELP);
  if (args.includes('--version')) return console.log(version);
  if (args[0] === 'convert') {
    const { convert } = await import('./convert');
    return convert(args.slice(1));
  }
  if (args[0] === 'info') {
    const { info } = await import('./info');
    return info(args.slice(1));
  }
  return serve(args, fileURLToPath(new URL('../app/', import.meta.url)));
}

run(process.argv.slice(2)).catch((error: unknown) => {
  tell(messageOf(error));
  process.exitCode = 1;
});
