import type { Plugin } from 'vite';
import { POLICY } from '../../src/cli/server/policy.ts';

/** Puts the content security policy ahead of all that the page loads. The development server needs inline styles. */
export function pagePolicy(): Plugin {
  const meta = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
  return {
    name: 'page-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace('<title>', `${meta}\n    <title>`),
  };
}
