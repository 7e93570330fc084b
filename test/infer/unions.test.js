import { describe, expect, test } from 'vitest';
import { isDoubtful } from '../../src/infer/analysis.js';
import { times } from '../support/lists.js';
import { analysisOf, cycle, infers } from './support.js';

describe('unions', () =>
  infers([
    [
      'with the payload under one key',
      times(12, (i) =>
        cycle([{ kind: 'click', data: { x: i, y: 1 } }, { kind: 'key', data: { code: i } }, { kind: 'blur' }], i),
      ),
      'Root = on kind: Click(data: ClickData) | Key(data: KeyData) | Blur',
      'ClickData = {x: int, y: int}',
      'KeyData = {code: int}',
    ],
    [
      'of wrappers, with bare strings for variants that have no payload',
      times(18, (i) => cycle([{ circle: { radius: i } }, { label: `text ${i}` }, 'empty'], i)),
      'Root = wrapper: Circle(Circle) | Label(string) | Empty',
      'Circle = {radius: int}',
    ],
    [
      'of pairs',
      times(18, (i) => cycle([['move', { dx: i }], ['wait', i], ['stop']], i)),
      'Root = pair: Move(Move) | Wait(int) | Stop',
      'Move = {dx: int}',
    ],
    [
      'with no tag and no key in common',
      times(12, (i) =>
        cycle(
          [
            { street: `s${i}`, zip: i },
            { lat: 0.5, lon: 0.5 + i },
          ],
          i,
        ),
      ),
      'Root = untagged: Street(Street) | Lat(Lat)',
      'Street = {street: string, zip: int}',
      'Lat = {lat: float, lon: float}',
    ],
    [
      'whose tag is absent for one variant',
      times(30, (i) => cycle([{ text: `t${i}` }, { type: 'image', width: i }, { type: 'video', seconds: i }], i)),
      'Root = on type: Default(RootDefault) | Image(Image) | Video(Video)',
      'RootDefault = {text: string}',
      'Image = {width: int}',
      'Video = {seconds: int}',
    ],
    [
      'on a number or null',
      times(30, (i) => cycle([{ op: 1, beat: i }, { op: 2, token: `t${i}` }, { op: null }], i)),
      'Root = on op: 1(Op1) | 2(Op2) | Null',
      'Op1 = {beat: int}',
      'Op2 = {token: string}',
    ],
    [
      'on a boolean',
      times(30, (i) =>
        cycle(
          [
            { ok: true, rows: [i] },
            { ok: false, reason: `r${i}` },
          ],
          i,
        ),
      ),
      'Root = on ok: True(OkTrue) | False(OkFalse)',
      'OkTrue = {rows: [int]}',
      'OkFalse = {reason: string}',
    ],
    [
      'on two fields together',
      times(60, (i) => ({
        noun: cycle(['user', 'team'], i),
        verb: cycle(['add', 'add', 'drop', 'drop'], i),
        [cycle(['a', 'b', 'c', 'd'], i)]: i,
      })),
      'Root = on noun,verb: UserAdd(UserAdd) | TeamAdd(TeamAdd) | UserDrop(UserDrop) | TeamDrop(TeamDrop)',
      'UserAdd = {a: int}',
      'TeamAdd = {b: int}',
      'UserDrop = {c: int}',
      'TeamDrop = {d: int}',
    ],
    [
      'share a payload between variants with the same fields',
      times(30, (i) =>
        cycle(
          [
            { op: 'push', depth: i },
            { op: 'pop', depth: i },
            { op: 'log', text: `t${i}` },
          ],
          i,
        ),
      ),
      'Root = on op: Push(PushOrPop) | Pop(PushOrPop) | Log(Log)',
      'PushOrPop = {depth: int}',
      'Log = {text: string}',
    ],
    [
      'where one variant outnumbers the other by a thousand',
      times(4000, (i) => (i % 1000 === 999 ? { type: 'crash', signal: i, core: true } : { type: 'tick', load: i })),
      'Root = on type: Tick(Tick) | Crash(Crash)',
      'Tick = {load: int}',
      'Crash = {signal: int, core: bool}',
    ],
    [
      'with a list as the payload under one key',
      times(12, (i) =>
        cycle(
          [
            { t: 'Line', c: times(i + 1, (k) => k) },
            { t: 'Grid', c: times(i, (k) => times(k + 1, () => i)) },
          ],
          i,
        ),
      ),
      'Root = on t: Line(c: [int]) | Grid(c: [[int]])',
    ],
    [
      'whose variants rule out each other’s optional fields',
      times(200, (i) => ({
        kind: cycle(['slot', 'call'], i),
        ...(i % 7 < 3 && { doc: `d${i}` }),
        ...(i % 11 < 5 && { hidden: true }),
        ...(i % 3 === 0 && { [cycle(['initial', 'arity'], i)]: i }),
        ...(i % 5 < 2 && { [cycle(['fixed', 'pure'], i)]: true }),
      })),
      'Root = on kind: Slot(Slot) | Call(Call)',
      'Slot = {doc?: string, hidden?: bool, initial?: int, fixed?: bool}',
      'Call = {doc?: string, hidden?: bool, arity?: int, pure?: bool}',
    ],
    [
      'on a tag and a second key that sorts one of its variants',
      times(90, (i) =>
        cycle(
          [
            { type: 'log', topic: 'Paid', body: { cents: i, card: `c${i}` } },
            { type: 'log', topic: 'Left', body: { after: i } },
            { type: 'view', path: `p${i}`, body: { tab: i } },
          ],
          i,
        ),
      ),
      'Root = on type,topic: LogPaid(LogPaid) | LogLeft(LogLeft) | View(View)',
      'LogPaid = {body: LogPaidBody}',
      'LogPaidBody = {cents: int, card: string}',
      'LogLeft = {body: LogLeftBody}',
      'LogLeftBody = {after: int}',
      'View = {path: string, body: ViewBody}',
      'ViewBody = {tab: int}',
    ],
    [
      'are not made of a key that holds a list of its values in like objects',
      times(40, (i) => ({
        inputs: [
          { kind: 'text', pattern: `p${i}` },
          { kind: 'count', least: i },
          { kind: 'text', pattern: 'x', least: 1 },
        ].slice(0, 2 + (i % 9 === 0)),
        output:
          i % 2 ? { kind: 'text', pattern: `p${i}` } : { kind: i ? 'count' : ['count', 'text', 'text'], least: i },
      })),
      'Root = {inputs: [Input], output: Input}',
      'Input = {kind: KindOrList, least?: int, pattern?: string}',
      'KindOrList = untagged: List([InputKind]) | InputKind(InputKind)',
      'InputKind = enum text | count',
    ],
    [
      'survive a filter that lists their tags',
      times(20, (i) => ({
        filter: { kind: ['text'], limit: i },
        hits: [
          { kind: 'text', pattern: `p${i}` },
          { kind: 'count', least: i },
        ].slice(i % 3 === 0),
      })),
      'Root = {filter: Filter, hits: [Hit]}',
      'Filter = {kind: [string], limit: int}',
      'Hit = on kind: Count(CountHit) | Text(TextHit)',
      'CountHit = {least: int}',
      'TextHit = {pattern: string}',
    ],
    [
      'give way to a record, not to any JSON, when one object in thousands has no tag',
      times(2000, (i) =>
        i === 1001
          ? { op: { custom: 1 } }
          : cycle(
              [
                { op: 'move', dx: i },
                { op: 'say', text: `t${i}` },
              ],
              i,
            ),
      ),
      'Root = {op: Op, text?: string, dx?: int}',
      'Op = untagged: Object(OpDetails) | OpName(OpName)',
      'OpDetails = {custom: int}',
      'OpName = enum move | say',
    ],
    [
      'are not made of a measure that has a tag’s name',
      times(30, (i) =>
        cycle(
          [
            { t: 361, size: i, hold: 1 },
            { t: 720, size: i },
          ],
          i,
        ),
      ),
      'Root = {t: int, size: int, hold?: int}',
    ],
    [
      'are not made of a field that predicts nothing',
      times(40, (i) => ({
        type: cycle(['gold', 'iron'], i),
        ...(i % 3 && { note: `n${i}` }),
        ...(i % 5 && { rank: i }),
      })),
      'Root = {type: RootType, note?: string, rank?: int}',
      'RootType = enum gold | iron',
    ],
    [
      'are not made of an id, however often its object repeats',
      times(40, (i) =>
        cycle(
          [
            { ticket: 7, size: 1, age: 3, seat: 3, a: 1 },
            { ticket: 8, size: 2, age: 4, seat: 4, b: 1 },
            { ticket: 9, size: 3, age: 5, seat: 5, c: 1 },
          ],
          i,
        ),
      ),
      'Root = {ticket: int, size: int, age: int, seat: int, c?: int, b?: int, a?: int}',
    ],
  ]));

describe('keys that are no tag, or a doubtful one', () => {
  const decisionOn = async (samples) => (await analysisOf(samples)).places.get('$').decisions[0];
  const values = (sorted) =>
    times(120, (i) =>
      cycle(
        [
          { type: 'text', text: `t${i}` },
          { type: 'rule', width: i },
          { type: 'box', ...sorted('grid'), rows: i, columns: i },
          { type: 'box', ...sorted('stack'), depth: i, gap: i },
        ],
        i,
      ),
    );

  test('a second key that names an open set is put up for review', async () => {
    const decision = await decisionOn(values((sort) => ({ widgetName: sort })));
    expect([decision.accept.tag, isDoubtful(decision)]).toEqual([['type', 'widgetName'], true]);
  });

  test('and yields to another that says as much', async () => {
    const decision = await decisionOn(values((sort) => ({ widgetName: sort, sort })));
    expect([decision.accept.tag, isDoubtful(decision)]).toEqual([['type', 'sort'], false]);
  });

  test('a type that few of many unlike objects have', async () => {
    const unlike = (i) =>
      Object.fromEntries([...'abcdefgh'].filter((_, bit) => (i * 37) & (1 << bit)).map((key) => [key, i]));
    const typed = (i) => (i % 20 ? { type: 'file', path: `p${i}` } : { type: 'user', login: `l${i}` });
    const samples = times(100, (i) => ({ id: i, ...(i % 10 ? unlike(i) : { ...typed(i), ...unlike(0) }) }));
    expect((await decisionOn(samples)).choice).toBe('a record');
  });
});
