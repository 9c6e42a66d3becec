import type { FileVersion } from '@/lib/contracts/files';
import type { SearchHit } from '@/lib/contracts/search';
import { documentHref } from '../document/paths';

export const SEARCH_PATH = '/search';

/** The page's address holds the whole search, under the API's names, so that it can be kept and shared. */
export const FILTERS = [
  'folderId',
  'type',
  'tag',
  'property',
  'author',
  'from',
  'to',
  'allVersions',
] as const;
export type SearchState = Partial<Record<(typeof FILTERS)[number] | 'q', string>>;

export const searchHref = (q: string) => `${SEARCH_PATH}?${new URLSearchParams({ q })}`;

export function readSearch(parameters: Pick<URLSearchParams, 'get'>): SearchState {
  return Object.fromEntries(['q', ...FILTERS].map((name) => [name, parameters.get(name) || undefined]));
}

/** Changes the address in place, without a request to the server. */
export function changeSearch(changes: SearchState): void {
  const state = { ...readSearch(new URLSearchParams(window.location.search)), ...changes };
  const query = new URLSearchParams(Object.entries(state).filter(([, value]) => value));
  window.history.replaceState(null, '', query.size > 0 ? `?${query}` : SEARCH_PATH);
}

const isPdf = ({ mimeType }: FileVersion) => mimeType?.startsWith('application/pdf');

/** A PDF opens at the match. */
export function hitHref({ file, snippet }: SearchHit): string {
  const href = documentHref(file);
  const find = snippet.find(({ match }) => match)?.text;
  return find && isPdf(file)
    ? `${href}${href.includes('?') ? '&' : '?'}${new URLSearchParams({ find })}`
    : href;
}
