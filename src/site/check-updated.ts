// Checks the `updated` prop, for the features that show or list it.
import path from 'node:path';
import type {FinishedSite} from '../config/integration.js';
import {describeDate, readDate} from '../shared/dates.js';
import {problem} from '../shared/errors/index.js';
import {locateProp} from './parse-data.js';

export function reportBadDates(site: FinishedSite, root: string): void {
  for (const {output, source, props} of site.pages) {
    if (props.updated === undefined || readDate(props.updated)) continue;
    const at = locateProp(path.resolve(root, source), 'updated');
    site.error(problem('bad-date', at, 'updated', describeDate(props.updated)), [output]);
  }
}
