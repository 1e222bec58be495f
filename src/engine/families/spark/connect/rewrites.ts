import { connectBroadcast } from './rules/broadcast';
import { connectContextCall } from './rules/context-call';
import { connectMaster } from './rules/master';
import { connectParallelize } from './rules/parallelize';
import { connectRdd } from './rules/rdd';
import { connectSqlContext } from './rules/sql-context';
import { connectToJson } from './rules/to-json';
import { connectUdfClass } from './rules/udf-class';
import { connectUnusedContext } from './rules/unused-context';

/** The rules that have a fix. What none of them claims is manual. */
export const REWRITING_RULES = [
  connectMaster,
  connectSqlContext,
  connectContextCall,
  connectParallelize,
  connectBroadcast,
  connectUnusedContext,
  connectRdd,
  connectToJson,
  connectUdfClass
];
