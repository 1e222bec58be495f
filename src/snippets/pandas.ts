export const PANDAS_HELPER_NAME = 'to_pandas';

/** The helper is recognised by this, in notebooks of earlier releases too, so it must never change. */
export const PANDAS_HELPER_DOCSTRING =
  '"""Collect a Spark frame with the column types that sparkmagic gave it."""';

/**
 * The rows travel as JSON, as they did from Livy: decimals become floats, a column
 * of nulls vanishes, and text becomes dates or numbers where all of it can.
 * sparkmagic called `toJSON`, which Spark Connect lacks, and which has named a bare
 * range's column differently since Spark 2. `to_json` serves in those two cases.
 */
export function pandasHelper(name: string, callsToJson = true): string {
  const texts = callsToJson
    ? 'frame.toJSON().collect()'
    : '[text for (text,) in frame.selectExpr("to_json(struct(*))").collect()]';
  return `def ${name}(frame, coerce=True):
    ${PANDAS_HELPER_DOCSTRING}
    import json
    import warnings

    import pandas as pd

    def to_dates(values):
        dates = pd.to_datetime(values)
        # With its coarser units, pandas 3 would take "007" for a day in the year 1.
        is_coarse = dates.dtype.kind == "M" and "[ns" not in str(dates.dtype)
        return dates.dt.as_unit("ns") if is_coarse else dates

    texts = ${texts}
    rows = [json.loads(text) for text in texts]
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
