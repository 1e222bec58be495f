const URL_PASSWORD = /(:\/\/[^\s/:@]*:)[^\s/]+@/g;
const LOGICAL_LINE = /(?:\\\r?\n|[^\n])+/g;
const SESSION_LINE = /%spark\b|\badd\s+-/;
const PASSWORD_FLAG =
  /(\s(?:--p(?:a|as|ass|assw|asswo|asswor|assword)?[ =]+|-p[ =]*))("[^"]*"|'[^']*'|\S+)/g;

/** Hides the password of `%spark add`, and one in a URL, in text that we show. */
export function maskSecrets(text: string): string {
  const masked = text.replace(URL_PASSWORD, '$1***@');
  return masked.includes('-p')
    ? masked.replace(LOGICAL_LINE, line =>
        SESSION_LINE.test(line) ? line.replace(PASSWORD_FLAG, '$1***') : line
      )
    : masked;
}
