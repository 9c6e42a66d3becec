import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { expect, test } from 'vitest';

const inDocs = readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) =>
  path.join('docs', name),
);
const pages = ['README.md', ...inDocs.filter((file) => file.endsWith('.md'))];

// Rendered, so that what only looks like a link or a heading inside code does not count.
const render = (page: string) =>
  renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, readFileSync(page, 'utf8')));
const html = new Map(pages.map((page) => [page, render(page)]));

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  return [...(html.get(page) ?? '').matchAll(/<h\d>(.*?)<\/h\d>/g)].map(([, heading]) =>
    heading!
      .replace(/<.*?>|&[#\w]+;/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksOf(page: string) {
  return [...html.get(page)!.matchAll(/<(?:a href|img src)="(?![a-z]+:)(.*?)"/g)].map(([, link]) => {
    const [file, anchor] = decodeURI(link!).split('#');
    return { link, anchor, file: file ? path.join(path.dirname(page), file) : page };
  });
}

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  const broken = relativeLinksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the contents list every page of the manual', () => {
  const listed = [
    'README.md',
    'docs/README.md',
    ...relativeLinksOf('docs/README.md').map(({ file }) => file),
  ];
  expect(pages.filter((page) => !listed.includes(page))).toEqual([]);
});
