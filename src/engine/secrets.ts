/** Hides the value of `%spark`'s password flag, and a password in a URL, in text that we show. */
export function maskSecrets(text: string): string {
  const masked = text.replace(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, '$1***@');
  return masked.includes('spark')
    ? masked.replace(
        /(\s(?:--pa\w*[ =]+|-p[ =]*))("[^"]*"|'[^']*'|\S+)/g,
        '$1***'
      )
    : masked;
}
