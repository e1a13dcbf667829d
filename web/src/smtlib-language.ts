import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
  depth: number;
  command: string;
  /** Whether the last token opened a list. */
  isHead: boolean;
  /** What ends the string or quoted symbol that is still open. */
  closer: string;
}

const WORD = /^[^\s()";|]+/;
const RESERVED = new Set(['let', 'forall', 'exists', 'match', 'as', 'par', '!', '_']);

function quoted(stream: StringStream, state: State): string {
  const style = state.closer === '"' ? 'string' : 'variableName';
  if (stream.skipTo(state.closer)) {
    stream.next();
    state.closer = '';
  } else stream.skipToEnd();
  return style;
}

/** Words are told apart by their place and shape, so no theory's symbols need listing. */
function token(stream: StringStream, state: State): string | null {
  if (state.closer) return quoted(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^;.*/)) return 'comment';
  const { isHead } = state;
  state.isHead = stream.peek() === '(';
  if (stream.match(WORD)) {
    const word = stream.current();
    if (isHead && state.depth === 1) state.command = word;
    if (RESERVED.has(word) || (isHead && state.depth === 1)) return 'keyword';
    if (word.startsWith(':')) return 'meta';
    if (/^(\d|#[bx]|true$|false$)/.test(word)) return 'number';
    // The lists of a declaration hold sorts, not applications.
    return isHead && !state.command.startsWith('declare-') ? 'operator' : 'variableName';
  }
  const character = stream.next();
  if (character === '"' || character === '|') {
    state.closer = character;
    return quoted(stream, state);
  }
  state.depth = Math.max(0, state.depth + (character === '(' ? 1 : -1));
  return 'paren';
}

const STYLED = ['comment', 'keyword', 'meta', 'number', 'operator', 'paren', 'string'] as const;

export const smtlib: Extension = [
  StreamLanguage.define<State>({
    startState: () => ({ depth: 0, command: '', isHead: false, closer: '' }),
    token,
    indent: ({ depth, closer }, _, { unit }) => (closer ? null : depth * unit),
    languageData: { commentTokens: { line: ';' } },
  }),
  syntaxHighlighting(HighlightStyle.define(STYLED.map((name) => ({ tag: tags[name], class: `token-${name}` })))),
];
