export interface Field {
  readonly name: string;
  /** Spark SQL's name for it, such as `bigint` or `array<struct>`. */
  readonly type: string;
  readonly children: readonly Field[];
}
