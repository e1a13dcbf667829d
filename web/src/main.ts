import { plural } from '../../src/support/wording.js';
import { byId, html } from './dom.js';
import { Editor } from './editor.js';
import { Job } from './job.js';
import type { Report } from './protocol.js';
import { Results } from './results.js';
import { createSettings } from './settings.js';

/** The files of examples/, put here by the build. */
declare const EXAMPLES: readonly { name: string; description: string; script: string }[];

const FIRST_EXAMPLE = 'congruence';
const EDITED = 'The script has changed since the last run.';

const solving = new Job();
const exporting = new Job();
const readOptions = createSettings();
const examples = byId<HTMLSelectElement>('example');
const stopButton = byId<HTMLButtonElement>('stop');
const editor = new Editor(byId('editor'), run, () => {
  // With no example chosen, choosing the same one again restores it.
  examples.value = '';
  byId('description').textContent = '';
  if (!solving.isRunning) setStatus(EDITED);
});

function setStatus(text: string): void {
  if (byId('status').textContent !== text) byId('status').textContent = text;
}

function updateStopButton(): void {
  const isIdle = !solving.isRunning && !exporting.isRunning;
  if (isIdle && document.activeElement === stopButton) byId('run').focus();
  stopButton.disabled = isIdle;
}

function run(): void {
  solving.stop();
  const script = editor.text;
  const results = new Results((error) => editor.goTo(error));
  let marked = 0;
  const markErrors = (): void => {
    if (results.errors.length > marked && editor.text === script) editor.mark(results.errors);
    marked = results.errors.length;
  };
  editor.mark([]);
  // On a timer, so that a burst of errors is marked in one go and a long check does not hold the marks back.
  const timer = setInterval(markErrors, 100);
  const end = (interruption?: string): void => {
    clearInterval(timer);
    markErrors();
    if (interruption) results.abandon();
    const outcome = marked > 0 ? `Done, with ${plural(marked, 'error')}.` : 'Done.';
    setStatus(interruption ?? (editor.text === script ? outcome : EDITED));
    updateStopButton();
  };
  solving.start({ kind: 'run', script, options: readOptions() }, { report: (report) => results.add(report), end });
  if (!exporting.isRunning) byId('download').textContent = '';
  setStatus('Running…');
  updateStopButton();
}

function download(): void {
  const note = byId('download');
  const name = `${examples.value || 'formula'}.cnf`;
  const report = (message: Report): void => {
    if (message.kind === 'absent') note.textContent = message.reason;
    if (message.kind !== 'cnf') return;
    const href = URL.createObjectURL(message.file);
    html('a', { href, download: name }).click();
    // The browser reads the file some time after the click.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    note.textContent = `Wrote ${name}, ${plural(message.file.size, 'byte')}.`;
  };
  const end = (interruption?: string): void => {
    if (interruption) note.textContent = interruption;
    updateStopButton();
  };
  exporting.start({ kind: 'export', script: editor.text, options: readOptions() }, { report, end });
  note.textContent = 'Encoding…';
  updateStopButton();
}

function loadExample(wanted: string): void {
  const { name, description, script } = EXAMPLES.find((example) => example.name === wanted) ?? EXAMPLES[0];
  editor.text = script;
  examples.value = name;
  byId('description').textContent = description;
  run();
}

examples.append(...EXAMPLES.map(({ name, description }) => html('option', { title: description }, name)));
examples.onchange = () => loadExample(examples.value);
byId('settings').onchange = run;
byId('run').onclick = run;
byId('export').onclick = download;
stopButton.onclick = () => {
  solving.stop();
  exporting.stop();
};
loadExample(FIRST_EXAMPLE);
