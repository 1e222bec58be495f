import { isObject } from './record';

/** The default session settings in the text of sparkmagic's `config.json`. Its other keys hold credentials. */
export function readSessionConfigs(text: string): Record<string, unknown> {
  let config: unknown;
  try {
    config = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    // The parser's own message quotes the text around the fault.
    throw new Error('It is not valid JSON.');
  }
  const settings = isObject(config) ? config.session_configs : undefined;
  if (!isObject(settings)) {
    throw new Error('It has no "session_configs" object.');
  }
  return settings;
}
