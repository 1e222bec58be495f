import { parser } from '@lezer/xml';

import type { Range } from './text';

/** An XML element. Its range includes the tags. */
export interface XmlElement extends Range {
  readonly name: string;
  readonly children: XmlElement[];
  /** Its text, trimmed, with where that stands. Entities are left as they are. */
  text?: Range & { readonly value: string };
}

/** The root element, or undefined where the text is not well-formed. */
export function parseXml(source: string): XmlElement | undefined {
  const roots: XmlElement[] = [];
  const open: XmlElement[] = [];
  let isBroken = false;
  parser.parse(source).iterate({
    enter: ({ name, type, from, to, node }) => {
      const parent = open.at(-1);
      isBroken ||=
        type.isError ||
        name === 'MissingCloseTag' ||
        name === 'MismatchedCloseTag';
      if (name === 'Element') {
        const tag = node.firstChild?.getChild('TagName');
        const element = {
          name: tag ? source.slice(tag.from, tag.to) : '',
          start: from,
          end: to,
          children: []
        };
        (parent?.children ?? roots).push(element);
        open.push(element);
      } else if (name === 'Text' && parent) {
        const value = source.slice(from, to).trim();
        const start = source.indexOf(value, from);
        parent.text ??= value
          ? { value, start, end: start + value.length }
          : undefined;
      }
    },
    leave: ({ name }) => {
      if (name === 'Element') {
        open.pop();
      }
    }
  });
  return isBroken ? undefined : roots[0];
}

/** The element at the end of a path of names. */
export function childAt(
  element: XmlElement | undefined,
  ...path: string[]
): XmlElement | undefined {
  return path.reduce(
    (parent, name) => parent?.children.find(child => child.name === name),
    element
  );
}

/** The elements of a name at any depth, in source order. */
export function descendants(root: XmlElement, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (element.name === name) {
      found.push(element);
    }
    pending.push(...element.children.toReversed());
  }
  return found;
}
