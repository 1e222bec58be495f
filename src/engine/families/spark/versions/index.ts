export { oldSpark, type OldSpark } from './move';
