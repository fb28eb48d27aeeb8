export const METRIC_NAMES = {cpu: 'CPU time', wall: 'wall time', memory: 'peak memory', script: 'script'};

export function formatFigure(metric, value) {
  if (metric === 'memory') return `${Math.round(value).toLocaleString('en')} MB`;
  if (metric === 'script') return `${value.toFixed(1)} kB`;
  return value < 1 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(2)} s`;
}

export function formatRun(run) {
  return Object.entries(METRIC_NAMES)
    .filter(([metric]) => metric in run)
    .map(([metric, name]) => `${name} ${formatFigure(metric, run[metric])}`)
    .join(', ');
}
