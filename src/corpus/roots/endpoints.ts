// Calls grouped by method and path, with the ids in their paths folded: `GET /docks/{id}`.
import { compareText, groupBy, shareOf } from '../../model/collections.js';
import { singular } from '../../model/plurals.js';
import { joinWords, wordsOf } from '../../model/words.js';

/** `answer` is the JSON of a good response. */
export type Call = { method: string; url: URL; answer?: unknown };

/** `name` is as `GetDock`, `noun` as `docks`, and `label` as `GET /docks/{id}`. */
export type Endpoint<Each> = { name: string; noun: string; label: string; calls: Each[] };

/** A call, and the segments of its path as far as they are folded. */
type Route<Each = Call> = { call: Each; segments: string[] };

const id = '{id}';

export function endpointsOf<Each extends Call>(calls: Each[]): Endpoint<Each>[] {
  const routes = calls.map((call) => ({ call, segments: call.url.pathname.split('/').filter(Boolean) }));
  foldIds(routes, 0);
  const byHost = groupBy(routes, ({ call }) => call.url.host);
  return [...byHost].flatMap(([host, ofHost]) => {
    const pathOf = ({ segments }: Route): string => `${byHost.size > 1 ? host : ''}/${segments.join('/')}`;
    return [...groupBy(ofHost, (route) => `${pathOf(route)} ${route.call.method}`)]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([, same]) => {
        const [first] = same;
        if (!first) return [];
        const label = `${first.call.method} ${pathOf(first)}`;
        return { ...namesOf(first), label, calls: same.map(({ call }) => call) };
      });
  });
}

/** A collection before an id is named in the singular, and `/api/v2` says nothing. */
function namesOf({ call, segments }: Route): { name: string; noun: string } {
  const parts = segments.flatMap((segment, index) => {
    if (segment === id || (/^(api|v\d[\w.]*)$/i.test(segment) && index < segments.length - 1)) return [];
    const words = wordsOf(segment.replace(/\.json$/, ''));
    return [segments[index + 1] === id ? [...words.slice(0, -1), singular(words.at(-1) ?? '')] : words];
  });
  const named = parts.length > 0 ? parts : [['root']];
  return { name: joinWords([...wordsOf(call.method), ...named.flat()], 'pascal'), noun: named.at(-1)?.join(' ') ?? '' };
}

/** `routes` agree on their first `depth` segments. */
function foldIds(routes: Route[], depth: number): void {
  const groups = (): [string, Route[]][] => [
    ...groupBy(
      routes.filter(({ segments }) => segments.length > depth),
      ({ segments }) => segments[depth] ?? '',
    ),
  ];
  const siblings = groups();
  const slugs = siblings.filter(([segment, same]) => depth > 0 && !looksLikeId(segment) && isEchoed(segment, same));
  const slugRoutes = slugs.flatMap(([, same]) => same);
  for (const sibling of siblings) {
    const [segment, same] = sibling;
    // Among slugs, a word that no answer echoes is one too if it has paths below it, or is answered alike.
    const isLikeSlugs =
      (slugs.length > 1 && same.some(({ segments }) => segments.length > depth + 1)) ||
      same.some((route) => slugRoutes.some((other) => areAlike(route, other)));
    if (looksLikeId(segment) || slugs.includes(sibling) || isLikeSlugs)
      for (const route of same) route.segments[depth] = id;
  }
  for (const [, same] of groups()) foldIds(same, depth + 1);
}

/** `17`, a UUID, `9fceb02`, `cus_Nf3xK29a`, `ann@example.org`, but not `v2` or `oauth2`. */
function looksLikeId(segment: string): boolean {
  const digits = segment.replace(/\D/g, '').length;
  const isCode = digits >= 3 || /^(?=.*\d)[\da-f]{7,}$|\d[a-z]+\d|[a-z]\d+[a-z].{6}/i.test(segment);
  return /^\d+(\.json)?$|[@%]/.test(segment) || (isCode && !/^v\d+[a-z]+\d*$/.test(segment));
}

/** `/users/ann` is answered with `"login": "ann"`. What a list holds does not count: `/orders/open` is no order. */
function isEchoed(segment: string, routes: Route[]): boolean {
  const holds = (value: unknown, levels: number): boolean =>
    value === segment || (levels > 0 && membersOf(value).some(([, inner]) => holds(inner, levels - 1)));
  // A plural that comes back, as in `"type": "articles"`, names the collection.
  return singular(segment) === segment && routes.some(({ call }) => holds(call.answer, 2));
}

function areAlike(a: Route, b: Route): boolean {
  const [here = [], there = []] = [a, b].map(({ call }) => membersOf(call.answer).map(([key]) => key));
  const isShared = (keys: string[], others: string[]): boolean => shareOf(keys, (key) => others.includes(key)) > 0.8;
  return a.segments.length === b.segments.length && here.length > 2 && isShared(here, there) && isShared(there, here);
}

function membersOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.entries(value) : [];
}
