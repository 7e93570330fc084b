import path from 'node:path';
import { formatOutput } from '../../../guidance/file/format.js';
import { fromGuidanceFolder } from '../../../guidance/file/read.js';
import type { Output } from '../../../guidance/guidance.js';
import { outFor, outputsAt } from '../../../guidance/outputs.js';
import { targetFileFor } from '../../../guidance/which-samples.js';
import { counted } from '../../../model/format-numbers.js';
import { modelName } from '../../../model/roots.js';
import type { ExportRequest, ExportResult } from '../../engine/messages.js';
import { editOutput } from '../annotation/output-settings.js';
import { ask, offer, offerWhenFree, withHome } from '../dialog.js';
import { type MenuItem, perform, type State, say } from '../state.js';

const readOnlyRefusal = 'Nothing is written with --read-only.';

export function pickExport(state: State): State {
  if (state.setup.readOnly) return say(state, readOnlyRefusal);
  const { current, file: guidanceFile } = state.guidance;
  const remembered = (current.outputs ?? []).map(
    (output): MenuItem => ({
      label: `${fromGuidanceFolder(guidanceFile, output.out)} again`,
      figures: [output.to],
      details: [`One of the outputs of ${guidanceFile}. It is written over.`],
      choose: (next) => exportAgain(next, output),
    }),
  );
  const options = (current.outputs ?? []).map(
    (output): MenuItem => ({
      label: `Options of ${fromGuidanceFolder(guidanceFile, output.out)}…`,
      figures: [output.to],
      details: [formatOutput(output)],
      choose: (next) => editOutput(next, output, exportAgain),
    }),
  );
  const fresh = state.setup.targets.map(
    ({ name, extension }): MenuItem => ({
      label: `${name}…`,
      details: [
        `Writes a file of ${name} code. The guidance remembers it, so that "shapescope generate" can write it again, and this menu then has its options.`,
      ],
      choose: (next) =>
        askForFile(next, modelName(next.analysis.model) + extension.replace(/^\.json$/, '.schema.json'), {
          to: name,
          name: next.setup.rootName,
        }),
    }),
  );
  const custom: MenuItem = {
    label: 'A target of your own…',
    details: ['Runs a JavaScript file of yours that turns the model into code.'],
    choose: askForTarget,
  };
  const pinned: MenuItem = {
    label: 'Guidance with every decision pinned…',
    details: [
      'Writes a second guidance file that spells out every guess, so that new samples cannot change a decision or a name.',
    ],
    choose: (next) => askForFile(next, guidanceFile.replace(/(\.shapescope)?(\.json)?$/, '.pinned.shapescope.json')),
  };
  const previewed = state.setup.targets.findIndex(({ name }) => name === state.target);
  const index = remembered.length > 0 ? 0 : Math.max(0, previewed);
  return offer(state, { title: 'Export', items: [...remembered, ...options, ...fresh, custom, pinned], index });
}

function askForTarget(state: State): State {
  return ask(state, {
    question: 'File of your target',
    placeholder: '',
    hint: 'such as ./my-target.js',
    answer: (next, text) => {
      if (!text) return next;
      const to = targetFileFor(next.guidance.file, withHome(text));
      return askForFile(next, 'generated/', { to, name: next.setup.rootName });
    },
  });
}

function askForFile(state: State, suggestion: string, output?: ExportRequest['output']): State {
  return ask(state, {
    question: 'Write to',
    placeholder: suggestion,
    hint: 'Enter alone takes this name',
    answer: (next, text) => {
      const file = withHome(text) || suggestion;
      if (path.resolve(file) === path.resolve(next.guidance.file)) {
        return say(next, 'That is the guidance file in use. Choose another name.', 'bad');
      }
      const known = outputsAt(next.guidance.file, next.guidance.current.outputs ?? [], file).find(
        ({ to }) => to === output?.to,
      );
      return known ? exportAgain(next, known) : startExport(next, { output, file, overwrite: false });
    },
  });
}

function exportAgain(state: State, { out, ...output }: Output): State {
  return startExport(state, { output, file: fromGuidanceFolder(state.guidance.file, out), overwrite: true });
}

function startExport(state: State, request: ExportRequest): State {
  const when = state.phase === 'final' ? '' : ' once the scan ends';
  const next = say({ ...state, exporting: state.exporting + 1 }, `Writing ${request.file}${when}…`);
  return perform(next, { kind: 'export', request });
}

export function finishExport(before: State, request: ExportRequest, result: ExportResult): State {
  const state = { ...before, exporting: before.exporting - 1 };
  const { file, output } = request;
  // Someone who has already pressed q still has to learn that nothing was written.
  const staying = { ...state, quitting: false };
  if (result.kind === 'failed') return say(staying, `${file} is not written. ${result.reason}`, 'bad');
  if (result.kind === 'exists') {
    return offerWhenFree(
      { ...staying, message: undefined },
      {
        title: 'Export',
        intro: `${file} exists already.`,
        items: [
          { label: 'Keep it', key: 'n', choose: (next) => next },
          { label: 'Write over it', key: 'y', choose: (next) => startExport(next, { ...request, overwrite: true }) },
        ],
      },
    );
  }
  const skipped = state.invalidCount > 0 ? [`It leaves out ${counted(state.invalidCount, 'invalid sample')}.`] : [];
  const [warning, ...unsaid] = result.warnings;
  const rest = unsaid.length > 0 ? [`"shapescope generate" gives ${counted(unsaid.length, 'more warning')}.`] : [];
  const told = say(
    state,
    [`Wrote ${file}.`, ...skipped, ...(warning ? [`Note: ${warning}`] : []), ...rest].join(' '),
    'good',
  );
  if (!output) return told;
  const out = outFor(state.guidance.file, state.guidance.current.outputs ?? [], file);
  return perform(told, { kind: 'edit', edits: [{ kind: 'output', output: { ...output, out } }] });
}

export function askWhereToSave(state: State): State {
  if (state.setup.readOnly) return say(state, readOnlyRefusal);
  return ask(state, {
    question: 'Save the guidance in',
    placeholder: state.guidance.file,
    hint: 'later annotations go there too',
    answer: (next, text) => perform(next, { kind: 'save', file: withHome(text) || next.guidance.file }),
  });
}
