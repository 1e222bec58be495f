/** Users' text as string literals: whatever it holds, it stays text. */

/**
 * JSON's escapes are valid in Python and Scala. Beyond them, IPython would split a
 * line at Unicode's separators, and Scala refuses the controls of text direction.
 */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f\u0085\u2028-\u202e\u2066-\u2069]/g,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  );
}

export { quote as pythonString, quote as scalaString };
