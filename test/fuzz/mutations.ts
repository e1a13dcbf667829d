import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The text of every file of ours with this ending, by its path. */
export function ownInputs(ending) {
  const paths = ['examples', 'test/cases', 'test/fixtures']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(ending));
  return new Map(paths.sort().map((path) => [path, readFileSync(join(ROOT, path), 'utf8')]));
}

const NUMBERS = '0 1 2 3 7 -1 -0 00 1.5 1e9 65536 2147483647 2147483648 -2147483648 4294967296 99999999999999999999';
const MARKS = '( ) () | || " "" ; \\ # #b #x : ! _ % [ ] [] {} , - null true __proto__ constructor let as p c s v';
const ODD = [...`${NUMBERS} ${MARKS}`.split(' '), '\n', '\r', '\t', '\0', '\ufeff', '\ud800', 'é', '😀'];

const tokensOf = (text) => text.match(/\s+|[()[\],]|[^\s()[\],]+/g) ?? [];
const kindOf = (token) => (/^-?\d/.test(token) ? 'number' : /^[\s()[\],]/.test(token) ? 'mark' : 'word');

/** A whole bracketed expression if one starts at `at`, and else one token. */
function expressionAt(tokens, at) {
  let [end, depth] = [at, 0];
  do depth += { '(': 1, '[': 1, ')': -1, ']': -1 }[`${tokens[end++]}`[0]] ?? 0;
  while (depth > 0 && end < tokens.length);
  return tokens.slice(at, end);
}

function lineAt(tokens, at) {
  const start = tokens.findLastIndex((token, index) => index < at && token.includes('\n')) + 1;
  const end = tokens.findIndex((token, index) => index >= at && token.includes('\n')) + 1;
  return [start, tokens.slice(start, end || undefined)];
}

/** Half of them keep the text well bracketed, so that mutants get past the lexer. */
const EDITS = [
  ({ tokens, at }) => tokens.splice(at, 1),
  ({ tokens, at }) => tokens.splice(at),
  ({ tokens, at, pick }) => tokens.splice(at, 0, pick(ODD)),
  ({ tokens, at, pick }) => tokens.splice(at, 1, pick(ODD)),
  ({ tokens, at, choice }) => tokens.splice(at, 1, tokens[at].slice(1), String.fromCharCode(choice % 256)),
  ({ tokens, at, pick }) => tokens.splice(at, 1, pick(tokens.filter((token) => kindOf(token) === kindOf(tokens[at])))),
  ({ tokens, at, pick, donor }) =>
    tokens.splice(at, 1, pick(donor.filter((token) => kindOf(token) === kindOf(tokens[at]))) ?? ''),
  ({ tokens, at }) => tokens.splice(at, expressionAt(tokens, at).length),
  ({ tokens, at }) => tokens.splice(at, 0, ...expressionAt(tokens, at), ' '),
  ({ tokens, at, choice }) =>
    tokens.splice(at, expressionAt(tokens, at).length, ...expressionAt(tokens, choice % tokens.length)),
  ({ tokens, at }) => tokens.splice(lineAt(tokens, at)[0], lineAt(tokens, at)[1].length),
  ({ tokens, at, choice }) => tokens.splice(lineAt(tokens, at)[0], 0, ...lineAt(tokens, choice % tokens.length)[1]),
  ({ tokens, at, choice, donor }) =>
    tokens.splice(lineAt(tokens, at)[0], 0, ...lineAt(donor, choice % donor.length)[1]),
];

/** `text` after a few edits, some of which take material from one of `donors`. */
export function mutantsOf(text, donors) {
  const index = fc.noBias(fc.nat(1e6));
  const edits = fc.array(fc.tuple(fc.noBias(fc.constantFrom(...EDITS)), index, index, index), {
    minLength: 1,
    maxLength: 4,
  });
  const original = tokensOf(text);
  return edits.map((steps) => {
    const tokens = [...original];
    for (const [edit, place, choice, source] of steps) {
      const places = [...tokens.keys()].filter((at) => tokens[at].trim());
      if (places.length === 0) break;
      const pick = (items) => items[choice % items.length];
      edit({
        tokens,
        at: places[place % places.length],
        choice,
        pick,
        donor: tokensOf(donors[source % donors.length]),
      });
    }
    return tokens.join('');
  });
}
