import { groupNeeds, type Need, type NeedGroup } from '../../engine';
import { trans } from '../../lab/translation';

const BUCKET = /^(s3[an]?|gs|abfss?|wasbs?|oss|cos):/i;

type Sort = Exclude<Need['kind'], 'path'> | 'bucket' | 'root';

function sortOf({ kind, name }: NeedGroup<unknown>): Sort {
  return kind !== 'path' ? kind : BUCKET.test(name) ? 'bucket' : 'root';
}

export function kindName(group: NeedGroup<unknown>): string {
  return {
    bucket: trans.__('Bucket'),
    root: trans.__('Root'),
    table: trans.__('Table'),
    jar: trans.__('Jar'),
    module: trans.__('Module'),
    setting: trans.__('Setting'),
    note: trans.__('Note')
  }[sortOf(group)];
}

/** "3 buckets and 12 tables". */
export function countNeeds(needs: readonly Need[]): string {
  const counts = new Map<Sort, number>();
  for (const sort of groupNeeds(needs).map(sortOf)) {
    counts.set(sort, (counts.get(sort) ?? 0) + 1);
  }
  const parts = [...counts].map(
    ([sort, count]) =>
      ({
        bucket: trans._n('%1 bucket', '%1 buckets', count),
        root: trans._n('%1 storage root', '%1 storage roots', count),
        table: trans._n('%1 table', '%1 tables', count),
        jar: trans._n('%1 jar', '%1 jars', count),
        module: trans._n('%1 module', '%1 modules', count),
        setting: trans._n('%1 setting', '%1 settings', count),
        note: trans._n(
          '%1 feature whose result may differ',
          '%1 features whose results may differ',
          count
        )
      })[sort]
  );
  return new Intl.ListFormat(document.documentElement.lang || undefined).format(
    parts
  );
}

export function thingsToCheck(count: number): string {
  return trans._n(
    '%1 thing to check before you run',
    '%1 things to check before you run',
    count
  );
}
