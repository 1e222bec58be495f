/** Users' text as string literals: whatever it holds, it stays text. */

/** JSON's escapes are valid in Python and Scala. IPython would split a line at the separators. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f\u0085\u2028\u2029]/g,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  );
}

export { quote as pythonString, quote as scalaString };
