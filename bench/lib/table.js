import {formatFigure, METRIC_NAMES} from './format.js';

const COLUMNS = {
  Work: ({work}) => work,
  Measure: ({metric}) => METRIC_NAMES[metric],
  Ours: ({metric, subject}) => formatFigure(metric, subject),
  Against: ({metric, against, baseline}) => `${against}: ${formatFigure(metric, baseline)}`,
  Ratio: ({ratio}) => ratio.toFixed(2),
  Target: ({metric, atMost, below, absolute}) => {
    const limit = atMost ?? below;
    if (!limit) return '';
    return `${below ? '<' : '≤'} ${absolute ? formatFigure(metric, limit) : limit}`;
  },
  Result: ({met}) => (met === undefined ? '' : met ? 'met' : 'missed'),
};

/** The results as an aligned Markdown table. */
export function formatTable(results) {
  const head = Object.keys(COLUMNS);
  const body = results.map((result) => Object.values(COLUMNS).map((cell) => cell(result)));
  const widths = head.map((_, column) => Math.max(...[head, ...body].map((cells) => cells[column].length)));
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
