import {median} from './median.js';

/** One result for each target, from the runs of each site by its id. */
export function compare(rows, runs) {
  return rows.flatMap(({name, work, against, targets, ...sites}) =>
    targets.map((target) => {
      const [subject, baseline] = [sites.subject, sites.baseline].map(({id}) =>
        median(runs[id].map((run) => run[target.metric])),
      );
      const ratio = subject / baseline;
      const value = target.absolute ? subject : ratio;
      const met = 'below' in target ? value < target.below : target.atMost && value <= target.atMost;
      return {row: name, work, against, ...target, subject, baseline, ratio, met};
    }),
  );
}
