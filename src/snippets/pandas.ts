export const PANDAS_HELPER_NAME = 'to_pandas';

export const PANDAS_HELPER_DOCSTRING =
  '"""Collect a Spark frame with the column types that sparkmagic gave it."""';

/**
 * The rows travel as JSON, as they did from Livy: decimals become floats, a column
 * of nulls vanishes, and text becomes dates or numbers where all of it can.
 */
export function pandasHelper(name: string): string {
  return `def ${name}(frame, coerce=True):
    ${PANDAS_HELPER_DOCSTRING}
    import json

    import pandas as pd

    texts = frame.selectExpr("to_json(struct(*))").collect()
    rows = [json.loads(text) for (text,) in texts]
    result = pd.DataFrame(rows)
    # JSON leaves out nulls, so only a full row has the columns in order.
    full = result.dropna()
    if not full.empty:
        result = pd.DataFrame(rows, columns=rows[full.index[0]].keys())
    for column in result.columns:
        for convert in (pd.to_datetime, pd.to_numeric):
            if coerce and result[column].dtype.kind == "O":
                try:
                    result[column] = convert(result[column])
                except (OverflowError, TypeError, ValueError):
                    pass
    return result`;
}
