import { isOutOfMemory, SmtblastError } from '../../../src/support/errors.js';

export function reasonOf(error: unknown): string {
  if (error instanceof SmtblastError) return error.message;
  return isOutOfMemory(error) ? 'out of memory' : `internal error, please report it: ${String(error)}`;
}
