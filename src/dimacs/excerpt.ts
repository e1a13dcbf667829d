/** The start of a text that could not be read, quoted so that it is safe to show on a terminal. */
export function excerpt(text: string): string {
  const start = text.length > 90 ? `${text.slice(0, 90)}...` : text;
  return `'${start.replace(/\p{Cc}/gu, '?')}'`;
}
