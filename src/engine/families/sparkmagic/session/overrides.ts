/** Calls of `sparkmagic.utils.configuration.override`, with which a notebook changed sparkmagic's `config.json`. */
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { refersTo } from '../../../semantic/qualified-names';
import { ownStatement, type Call } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { magicFromText } from '../../../syntax/magics';
import { standsAlone } from '../../../syntax/text';
import type { MagicUse } from '../magics/magic-uses';

export const CONFIGURATION = 'sparkmagic.utils.configuration';

export interface Override extends Call {
  readonly cell: Cell;
  /** Undefined where it is built at run time. */
  readonly key?: string;
}

function findOverrides(analysis: Analysis): Override[] {
  const calls = analysis.cellsWith('sparkmagic').length
    ? analysis.calls('override')
    : [];
  return calls
    .filter(({ cell, node }) =>
      refersTo(
        analysis,
        { cell, node: node.child('function') ?? node },
        `${CONFIGURATION}.override`
      )
    )
    .map(call => {
      const [key] = call.arguments;
      // sparkmagic's own examples spell a key as `conf.session_configs.__name__`.
      const named = /(\w+)\.__name__$/.exec(key?.text ?? '')?.[1];
      return { ...call, key: stringValue(key) ?? named };
    });
}

export function overrides(analysis: Analysis): readonly Override[] {
  return analysis.memo(findOverrides);
}

/** Those of `session_configs`, as the `%%configure` that each amounted to. */
export function sessionOverrides(analysis: Analysis): MagicUse[] {
  return overrides(analysis)
    .filter(({ key }) => key === 'session_configs')
    .map(({ cell, node, arguments: [, body] }) => ({
      cell,
      kind: 'configure',
      magic: magicFromText('override', false),
      range: node,
      call: { node, body },
      obstacle:
        ownStatement(node)?.parent === cell.root &&
        standsAlone(cell.source, node)
          ? undefined
          : 'It may not run.'
    }));
}

export function isOverride({ magic }: MagicUse): boolean {
  return magic.name === 'override';
}
