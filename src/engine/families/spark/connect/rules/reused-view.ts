import { stringValue } from '../../../../syntax/literals';
import { references } from '../../needs/io-calls';
import { frameReadAfter, isBefore, nextChange, placeOf } from '../laziness';
import { connectRule } from '../target';

export const connectReusedView = connectRule(
  {
    id: 'connect-reused-view',
    summary:
      "A temporary view's name is used again while a frame still reads the first view.",
    why: 'Classic Spark looks a view up when the frame is made. Spark Connect does so at each action, so the earlier frame silently gets the rows of the later view.',
    example: {
      before: [
        'spark.range(1).createOrReplaceTempView("day")\nmonday = spark.table("day")',
        'spark.range(5).createOrReplaceTempView("day")\nmonday.count()'
      ]
    }
  },
  function* (analysis) {
    const all = references(analysis).toSorted((a, b) =>
      isBefore(a, b) ? -1 : 1
    );
    const views = new Set(
      all.filter(({ kind }) => kind === 'view').map(({ name }) => name)
    );
    const drops = analysis.calls('dropTempView', 'dropTempTable');
    const reported = new Set<unknown>();
    for (const read of all.filter(
      ({ name, use }) =>
        use === 'read' && views.has(name) && !name.includes('{')
    )) {
      const changes = [
        ...all.filter(
          ({ name, use }) =>
            name === read.name && (use === 'create' || use === 'drop')
        ),
        ...drops
          .filter(
            call => stringValue(call.arguments[0])?.toLowerCase() === read.name
          )
          .map(({ cell, node }) => ({ cell, range: node }))
      ].sort((a, b) => (isBefore(a, b) ? -1 : 1));
      const change = nextChange(read, changes);
      const place = placeOf(read);
      const frame =
        change && place && frameReadAfter(analysis, place, change.from);
      if (frame && !reported.has(change.at.range)) {
        reported.add(change.at.range);
        yield {
          cell: change.at.cell,
          range: change.at.range,
          level: 'manual',
          breaksCell: false,
          message: `\`${frame}\` reads an earlier view \`${read.name}\` and is used after this, when Spark Connect would silently give it the rows that the name has by then. Give each view a name of its own, and keep it until its frames are done.`
        };
      }
    }
  }
);
