import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { figure } from '../../model/format-numbers.js';
import { type Area, areasOf, smallestSize } from '../state/areas.js';
import { focus, isList, listLength } from '../state/navigation/lists.js';
import { jsonPath } from '../state/samples/json-view.js';
import type { State } from '../state/state.js';
import { type Line, paragraph, span } from '../text/line.js';
import { rule } from '../text/rule.js';
import { Colour, Lines, LineText } from './lines.js';
import { captionOf } from './lists/list-lines.js';
import { paneLines, paneTabs, withinHeight } from './panes/pane-lines.js';
import { type Frame, frameOf, mainLines } from './screen/frame.js';
import { fullScreenLines } from './screen/full-screen.js';
import { headerLine } from './screen/header-line.js';
import { MenuView } from './screen/menu.js';

type BodyProps = Frame & { state: State };

/** The whole screen, as a function of the state alone. */
export function Explorer({ state, colour = true }: { state: State; colour?: boolean }): ReactElement {
  const { columns, rows } = state.size;
  if (columns < smallestSize.columns || rows < smallestSize.rows) {
    return (
      <Lines lines={paragraph(`The explorer needs ${smallestSize.columns}×${smallestSize.rows}. q quits.`, columns)} />
    );
  }
  const frame = frameOf(state);
  const Body = bodyFor(state);
  return (
    <Colour value={colour}>
      <Box flexDirection="column" width={columns}>
        <LineText line={headerLine(state)} />
        <Body state={state} {...frame} />
        <Lines lines={frame.footer} />
      </Box>
    </Colour>
  );
}

function bodyFor({ phase, fullScreen, dialog, size, screen }: State): (props: BodyProps) => ReactElement {
  const { sideBySide } = areasOf(size);
  if (phase === 'starting') return Starting;
  if (dialog?.kind === 'menu' && (fullScreen || !sideBySide)) return WholeMenu;
  if (fullScreen) return FullScreen;
  if (screen === 'json') return dialog?.kind === 'menu' ? WholeMenu : WholeList;
  return sideBySide ? SideBySide : Stacked;
}

/** A rule with a title, and a box of a fixed size under it. */
function Panel(props: { title: Line; note?: Line; area: Area; margin?: number; children: ReactNode }): ReactElement {
  const { title, note, area, margin = 1, children } = props;
  return (
    <Box flexDirection="column" width={area.width} flexShrink={0}>
      <LineText line={rule(area.width, title, note)} />
      <Box flexDirection="column" height={area.height} paddingLeft={margin}>
        {children}
      </Box>
    </Box>
  );
}

function inside({ width, height }: Area): Area {
  return { width: width - 2, height };
}

function PathRule({ state, position }: { state: State; position?: string }): ReactElement {
  const path =
    state.fullScreen === 'help' ? '' : state.screen === 'json' ? jsonPath(state) : (focus(state)?.path ?? '');
  return <LineText line={rule(state.size.columns, [span(path)], [span(position ?? listPosition(state), 'faint')])} />;
}

function listPosition(state: State): string {
  const { screen, entry, tree } = state;
  const [index, length] = isList(screen) ? [entry, listLength(state, screen)] : [tree.cursor, tree.rows.length];
  return length > 0 ? `${figure(index + 1)} of ${figure(length)}` : '';
}

function ListPanel({ state, area }: { state: State; area: Area }): ReactElement {
  const { title, note } = captionOf(state);
  return (
    <Panel title={[span(title, 'strong')]} note={[span(note, 'faint')]} area={area} margin={0}>
      <Lines lines={mainLines(state, area)} />
    </Panel>
  );
}

/** The side pane, or the menu that takes its place. */
function SidePanel({ state, area }: { state: State; area: Area }): ReactElement {
  const menu = state.dialog?.kind === 'menu' ? state.dialog : undefined;
  return (
    <Panel title={menu ? [span(menu.title, 'strong')] : paneTabs(state)} area={area}>
      {menu ? (
        <MenuView menu={menu} area={inside(area)} />
      ) : (
        <Lines lines={withinHeight(paneLines(state, inside(area)).slice(state.scroll), area.height)} />
      )}
    </Panel>
  );
}

function SideBySide({ state, height, list, pane }: BodyProps): ReactElement {
  const divider = Array.from({ length: height + 1 }, (_, row) => [span(row ? '│' : '┬', 'faint')]);
  return (
    <>
      <Box>
        <ListPanel state={state} area={list} />
        <Lines lines={divider} />
        <SidePanel state={state} area={pane} />
      </Box>
      <PathRule state={state} />
    </>
  );
}

function Stacked({ state, list, pane }: BodyProps): ReactElement {
  return (
    <>
      <ListPanel state={state} area={list} />
      <SidePanel state={state} area={pane} />
      <PathRule state={state} />
    </>
  );
}

function WholeList({ state, list }: BodyProps): ReactElement {
  return (
    <>
      <ListPanel state={state} area={list} />
      <PathRule state={state} />
    </>
  );
}

function WholeMenu({ state, height }: BodyProps): ReactElement {
  return (
    <>
      <SidePanel state={state} area={{ width: state.size.columns, height }} />
      <PathRule state={state} position="" />
    </>
  );
}

function FullScreen({ state, height }: BodyProps): ReactElement {
  const lines = fullScreenLines(state);
  const end = Math.min(lines.length, state.scroll + height);
  const position = `${end < lines.length ? '↓ ' : ''}lines ${figure(state.scroll + 1)}–${figure(end)} of ${figure(lines.length)}`;
  return (
    <>
      <Panel
        title={state.fullScreen === 'help' ? [span('Help', 'strong')] : paneTabs(state)}
        area={{ width: state.size.columns, height }}
      >
        <Lines lines={lines.slice(state.scroll, end)} />
      </Panel>
      <PathRule state={state} position={lines.length > height ? position : ''} />
    </>
  );
}

function Starting({ state, height }: BodyProps): ReactElement {
  return (
    <>
      <Panel title={[]} area={{ width: state.size.columns, height }}>
        <LineText line={[span('Reading the samples…', 'faint')]} />
      </Panel>
      <LineText line={rule(state.size.columns)} />
    </>
  );
}
