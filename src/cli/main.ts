#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { messageOf } from '../drawing/limits';
import { serve } from './serve';

serve(process.argv.slice(2), fileURLToPath(new URL('../app/', import.meta.url))).catch((error: unknown) => {
  console.error(`plumbdraw: ${messageOf(error)}`);
  process.exitCode = 1;
});
