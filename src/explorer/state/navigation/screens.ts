// Going from one screen to another, and back the same way.
import type { Screen, State } from '../state.js';

export function goTo(state: State, screen: Screen): State {
  const { entry, entryTop } = state;
  const visits = [...state.trail, { screen: state.screen, entry, entryTop }];
  const earlier = visits.findIndex((visit) => visit.screen === screen);
  const trail = earlier < 0 ? visits : visits.slice(0, earlier);
  return { ...state, screen, trail, entry: 0, entryTop: 0, fullScreen: undefined };
}

export function goBack(state: State): State {
  return { ...state, screen: 'tree', ...state.trail.at(-1), trail: state.trail.slice(0, -1) };
}

/** Whether a screen is on show, or is one that Esc leads back to. */
export function isVisiting(state: State, screen: Screen): boolean {
  return state.screen === screen || state.trail.some((visit) => visit.screen === screen);
}
