export const PANDAS_HELPER_NAME = 'to_pandas';

/** The helper is recognised by this, in notebooks of earlier releases too, so it must never change. */
export const PANDAS_HELPER_DOCSTRING =
  '"""Collect a Spark frame with the column types that sparkmagic gave it."""';

/**
 * Whether the old Spark's `toJSON` was that of 3.5.3 and later, which spells every field
 * of an interval, and calls the column of a bare range `value`.
 */
export type NewJson = 'yes' | 'maybe' | 'no';

const TO_JSON = `with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Spark 4.3 warns that toJSON will give rows.
        texts = frame.toJSON().collect()
    texts = [text if isinstance(text, str) else text[0] for text in texts]`;

const AS_OLD_TO_JSON =
  'texts = [text for (text,) in frame.selectExpr("to_json(struct(*))").collect()]';

/** Spark Connect lacks `toJSON`. */
const AS_NEW_TO_JSON = `from pyspark.sql import functions, types

    records = frame.selectExpr("struct(*) AS record")
    # Intervals are spelled with all of their fields.
    schema = records.schema[0].dataType.json()
    wide = re.sub(r'(?<=ype":"interval )(year|month)[^"]*', "year to month", schema)
    wide = re.sub(r'(?<=ype":"interval )(?!year)[^"]*', "day to second", wide)
    record = records.record
    if wide != schema:
        record = record.cast(types.StructType.fromJson(json.loads(wide)))
    texts = [text for (text,) in records.select(functions.to_json(record)).collect()]`;

const INTERVAL_WARNING = `if re.search("interval (?!year to month|day to second)", str(frame.dtypes)):
        warnings.warn("Before Spark 3.5.3, these intervals were spelled more briefly.")
    `;

/**
 * The rows travel as JSON, as they did from Livy: decimals become floats, a column
 * of nulls vanishes, and text becomes dates or numbers where all of it can.
 */
export function pandasHelper(
  name: string,
  newJson: NewJson = 'maybe',
  onConnect = false
): string {
  const asNew = onConnect ? AS_NEW_TO_JSON : TO_JSON;
  const fetch = {
    yes: asNew,
    maybe: INTERVAL_WARNING + asNew,
    no: AS_OLD_TO_JSON
  }[newJson];
  return `def ${name}(frame, coerce=True):
    ${PANDAS_HELPER_DOCSTRING}
    import json${/\bre\./.test(fetch) ? '\n    import re' : ''}
    import warnings
    from collections import OrderedDict

    import pandas as pd

    def to_dates(values, utc=False):
        try:
            dates = pd.to_datetime(values, utc=utc)
        except ValueError as error:
            if "Mixed timezones" not in str(error):
                raise
            # pandas 2 kept such times, as of summer and winter, each with its offset.
            to_dates(values, utc=True)
            return values.map(pd.Timestamp)
        # With its coarser units, pandas 3 would take "007" for a day in the year 1.
        is_coarse = dates.dtype.kind == "M" and "[ns" not in str(dates.dtype)
        return dates.dt.as_unit("ns") if is_coarse else dates

    ${fetch}
    rows = [json.loads(text, object_pairs_hook=OrderedDict) for text in texts]
    result = pd.DataFrame(rows)
    # JSON leaves out nulls, so only a full row has the columns in order.
    full = result.dropna()
    if not full.empty:
        result = pd.DataFrame(rows, columns=rows[full.index[0]].keys())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # pandas warns of each text that is no date.
        for column in result.columns:
            for convert in (to_dates, pd.to_numeric):
                if coerce and result[column].dtype.kind == "O":
                    try:
                        result[column] = convert(result[column])
                    except (OverflowError, TypeError, ValueError):
                        pass
    return result`;
}
