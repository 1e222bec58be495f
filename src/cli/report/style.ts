import { styleText } from 'node:util';

type Colour = Parameters<typeof styleText>[0];

export type Style = (colour: Colour, text: string) => string;

export function styleFor(stream: NodeJS.WriteStream): Style {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR
    ? FORCE_COLOR !== '0'
    : stream.isTTY && TERM !== 'dumb';
  return wanted && !NO_COLOR
    ? (colour, text) => styleText(colour, text, { validateStream: false })
    : (_, text) => text;
}

/** One line of users' text, in which a terminal finds no command. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, character =>
    character === '\n' ? ' ' : '\uFFFD'
  );
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
