import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const docs = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...docs.map((name) => join('docs', name))];

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8').match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(PAGES)('every link and source path in %s leads somewhere', (page) => {
  const text = readFileSync(page, 'utf8');
  const links = text.match(/(?<=\]\()(?!https?:)[^)\s]+/g) ?? [];
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  const paths = text.match(/(?<=`)(src|tests|scripts)\/[\w./-]*(?=`)/g) ?? [];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
