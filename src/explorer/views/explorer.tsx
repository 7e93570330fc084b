import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { figure } from '../../model/format-numbers.js';
import { type Area, areasOf, smallestSize } from '../state/areas.js';
import { focus, isList, listLength } from '../state/navigation/lists.js';
import type { State } from '../state/state.js';
import { type Line, paragraph, span } from '../text/line.js';
import { rule } from '../text/rule.js';
import { Colour, Lines, LineText } from './lines.js';
import { paneLines, paneTabs, withinHeight } from './panes/pane-lines.js';
import { footerLines } from './screen/footer-lines.js';
import { fullScreenLines } from './screen/full-screen.js';
import { headerLine } from './screen/header-line.js';
import { captions, listLines } from './screen/list-lines.js';
import { MenuView } from './screen/menu.js';
import { treeLines } from './screen/tree-lines.js';

type BodyProps = { state: State; height: number };

/** The whole screen, as a function of the state alone. */
export function Explorer({ state, colour = true }: { state: State; colour?: boolean }): ReactElement {
  const { columns, rows } = state.size;
  if (columns < smallestSize.columns || rows < smallestSize.rows) {
    return (
      <Lines lines={paragraph(`The explorer needs ${smallestSize.columns}×${smallestSize.rows}. q quits.`, columns)} />
    );
  }
  const footer = footerLines(state);
  const height = areasOf(state.size).body.height + 1 - footer.length;
  const Body = bodyFor(state);
  return (
    <Colour value={colour}>
      <Box flexDirection="column" width={columns}>
        <LineText line={headerLine(state)} />
        <Body state={state} height={height} />
        <Lines lines={footer} />
      </Box>
    </Colour>
  );
}

function bodyFor({ phase, fullScreen, dialog, size }: State): (props: BodyProps) => ReactElement {
  const { sideBySide } = areasOf(size);
  if (phase === 'starting') return Starting;
  if (dialog?.kind === 'menu' && (fullScreen || !sideBySide)) return WholeMenu;
  return fullScreen ? FullScreen : sideBySide ? SideBySide : Stacked;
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
  const path = state.fullScreen === 'help' ? '' : (focus(state)?.path ?? '');
  return <LineText line={rule(state.size.columns, [span(path)], [span(position ?? listPosition(state), 'faint')])} />;
}

function listPosition(state: State): string {
  const { screen, entry, tree } = state;
  const [index, length] = isList(screen) ? [entry, listLength(state, screen)] : [tree.cursor, tree.rows.length];
  return length > 0 ? `${figure(index + 1)} of ${figure(length)}` : '';
}

function ListPanel({ state, area }: { state: State; area: Area }): ReactElement {
  const { screen } = state;
  const { title, note } = captions[screen];
  return (
    <Panel title={[span(title, 'strong')]} note={[span(note, 'faint')]} area={area} margin={0}>
      <Lines lines={isList(screen) ? listLines(state, screen, area) : treeLines(state, area)} />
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
        <Lines lines={withinHeight(paneLines(state, inside(area)), area.height)} />
      )}
    </Panel>
  );
}

function SideBySide({ state, height }: BodyProps): ReactElement {
  const { list, pane } = areasOf(state.size);
  const divider = Array.from({ length: height + 1 }, (_, row) => [span(row ? '│' : '┬', 'faint')]);
  return (
    <>
      <Box>
        <ListPanel state={state} area={{ ...list, height }} />
        <Lines lines={divider} />
        <SidePanel state={state} area={{ ...pane, height }} />
      </Box>
      <PathRule state={state} />
    </>
  );
}

function Stacked({ state, height }: BodyProps): ReactElement {
  const { list } = areasOf(state.size);
  // A short list leaves its spare rows to the pane.
  const needed = isList(state.screen) ? Math.max(2, listLength(state, state.screen)) : list.height;
  const listHeight = Math.min(list.height, needed, height - 2);
  return (
    <>
      <ListPanel state={state} area={{ ...list, height: listHeight }} />
      <SidePanel state={state} area={{ ...list, height: height - listHeight - 1 }} />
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
