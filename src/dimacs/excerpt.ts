import { abridged } from '../support/wording.js';

/** The start of a text that could not be read, quoted so that it is safe to show on a terminal. */
export function excerpt(text: string): string {
  return `'${abridged(text).replace(/\p{Cc}/gu, '?')}'`;
}
