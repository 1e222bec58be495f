import { wordSet } from '../../../syntax/collections';

/** The names that each release added to `from pyspark.sql.functions import *`, but for those that no one else would use. */
const ADDED: Readonly<Record<string, string>> = {
  '3.0': 'from_csv map_entries overlay to_csv',
  '3.1': `acosh aggregate asinh assert_true atanh bucket days exists filter forall hours months
    raise_error transform transform_keys transform_values years zip_with`,
  '3.2': 'count_distinct product sentences session_window sum_distinct',
  '3.3': 'bit_length cot csc make_date max_by min_by sec',
  '3.4': 'array_append array_insert get inline median mode window_time',
  '3.5': `array_size cardinality ceiling char contains convert_timezone count_if current_user date_diff
    date_part dateadd datepart day e endswith every extract first_value ifnull isnotnull last_value left
    like ln make_timestamp mask negate negative now nvl parse_url percentile pi position positive power
    printf reduce reflect regexp replace right sha sign some split_part stack startswith std substr
    to_binary to_char to_number to_unix_timestamp url_decode url_encode user version weekday xpath`,
  '4.0':
    'collate dayname from_xml monthname parse_json timestamp_diff to_xml uniform'
};

export const NEW_FUNCTIONS: ReadonlyMap<string, number> = new Map(
  Object.entries(ADDED).flatMap(([release, names]) =>
    [...wordSet(names)].map(name => [name, Number(release)])
  )
);
