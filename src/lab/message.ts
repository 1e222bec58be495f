/** In a message, code stands in `backticks`. */
export function splitMessage(
  message: string
): { text: string; isCode: boolean }[] {
  return message
    .split(/`([^`]+)`/)
    .map((text, index) => ({ text, isCode: index % 2 === 1 }));
}
