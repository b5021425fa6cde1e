// The scripts that learn and extract in a page. Each is installed once in a document, whoever calls it.
import type * as Extraction from '../../injected/extract.entry.js';
import type * as DataLearner from '../../injected/learn-data.entry.js';
import type * as Learners from '../../injected/learn.entry.js';
import { pageTools } from './page-tools.js';

export const learners = pageTools<typeof Learners>('learn');
export const dataLearner = pageTools<typeof DataLearner>('learn-data');
export const extraction = pageTools<typeof Extraction>('extract');
