/** The settings and files of a session that someone must supply, before and after its migration. */
import type { Analysis } from '../../../core/analysis';
import type { NeedKind, NeedReport } from '../../../core/need';
import { textsOf } from '../../../semantic/texts';
import { typeOf } from '../../../semantic/types';
import { stringValue } from '../../../syntax/literals';
import { destinationOf, listedIn, literalText } from './carried-settings';
import { NOT_CARRIED } from './livy-settings';
import { sessionPlan } from './session-plan';
import { FILE_LISTS, handleProperty, PROGRESS } from './spark-properties';

interface Setting extends Pick<NeedReport, 'cell' | 'range'> {
  readonly key: string;
  /** Undefined where it is built at run time. */
  readonly value?: string;
  readonly inBuilder?: boolean;
}

const PACKAGES = 'spark.jars.packages';
const KEPT_AS_COMMENT = new RegExp(
  `(?<=(?:#|//) ${NOT_CARRIED})(spark\\.\\S+) = (.*)`,
  'g'
);
const KINDS: Readonly<Record<string, NeedKind>> = {
  '': 'jar',
  pyfile: 'module'
};

function* settingsOf(analysis: Analysis): Iterable<Setting> {
  const { origin, language } = analysis;
  for (const { settings, effective, needs } of origin && language !== 'r'
    ? sessionPlan(analysis).sessions
    : []) {
    const place = effective?.use ?? needs.find(({ name }) => name === 'spark');
    for (const [key, code] of settings?.config ?? []) {
      if (place) {
        yield {
          cell: place.cell,
          range: place.range,
          key,
          value: literalText(code)
        };
      }
    }
  }
  for (const cell of analysis.cellsWith('carried')) {
    for (const {
      0: text,
      1: key,
      2: code,
      index: start
    } of cell.source.matchAll(KEPT_AS_COMMENT)) {
      yield {
        cell,
        range: { start, end: start + text.length },
        key,
        value: literalText(code)
      };
    }
  }
  for (const {
    cell,
    node,
    name,
    arguments: [first, second],
    keywords
  } of analysis.calls('config', 'addArtifact')) {
    const given = name === 'config' ? second : first;
    const key =
      name === 'config'
        ? typeOf(analysis, { cell, node }) === 'builder' && stringValue(first)
        : [...FILE_LISTS].find(
            ([, flag]) => flag === ([...keywords.keys()][0] ?? '')
          )?.[0];
    if (key && given && key !== PROGRESS) {
      const [text] = textsOf(analysis, { cell, node: given });
      yield {
        cell,
        range: first,
        key,
        value: text?.value,
        inBuilder: name === 'config'
      };
    }
  }
}

export function* settingNeeds(analysis: Analysis): Iterable<NeedReport> {
  const settings = [...settingsOf(analysis)];
  const to = destinationOf(
    analysis,
    settings.map(({ key }) => key)
  );
  for (const { cell, range, key, value, inBuilder } of settings) {
    const flag = key === PACKAGES ? '' : FILE_LISTS.get(key);
    for (const entry of value && flag !== undefined
      ? listedIn(value)
      : [value]) {
      const handling = handleProperty(key, entry, to);
      let message = handling.advice;
      if (inBuilder && handling.by === 'variable') {
        message = `A builder cannot set this. Set the environment variable \`${handling.name}\` before Spark starts.`;
      } else if (inBuilder && handling.by === 'artifact') {
        message =
          'On Spark Connect a builder cannot add this. Pass it to `spark.addArtifact`.';
      } else if (
        handling.by === 'variable' &&
        handling.name !== 'PYSPARK_PYTHON'
      ) {
        continue;
      } else if (flag !== undefined) {
        message ??=
          'Spark fetches this when it starts, so this kernel must be able to reach it.';
      }
      if (message) {
        const isFile = flag !== undefined && entry !== undefined;
        yield {
          cell,
          range,
          kind: isFile ? (KINDS[flag] ?? 'path') : 'setting',
          value: isFile ? entry : key,
          message: isFile ? `From \`${key}\`. ${message}` : message
        };
      }
    }
  }
}
