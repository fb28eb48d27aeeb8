import {formatFigure, METRIC_NAMES} from './format.js';

// An image cannot know the colour of the page behind it, so these have contrast on both white and near-black.
const TEXT = '#737b85';
const OURS = '#2f81f7';
const BASELINE = '#8c959f';

const WIDTH = 720;
const BAR_LEFT = 160;
const BAR_WIDTH = 410;
const GROUP_HEIGHT = 78;

/** A pair of bars for each result, each pair on its own scale. */
export function drawChart(results) {
  const height = results.length * GROUP_HEIGHT + 20;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${TEXT}">
<title>The cost of building with jsx-page-loader, beside Astro</title>
${results.map(drawPair).join('\n')}
<text x="0" y="${height - 6}" font-size="12">Shorter is better. Each pair has its own scale.</text>
</svg>
`;
}

function drawPair({work, against, metric, subject, baseline, ratio}, index) {
  const bar = (y, name, value, colour, note = '') => {
    const width = Math.max(1, Math.round((value / Math.max(subject, baseline)) * BAR_WIDTH));
    return `  <text x="${BAR_LEFT - 10}" y="${y + 13}" text-anchor="end">${name}</text>
  <rect x="${BAR_LEFT}" y="${y}" width="${width}" height="16" rx="2" fill="${colour}"/>
  <text x="${BAR_LEFT + width + 8}" y="${y + 13}">${formatFigure(metric, value)}${note}</text>`;
  };
  return `<g transform="translate(0 ${index * GROUP_HEIGHT})">
  <text x="0" y="16" font-size="14" font-weight="600">${work}: ${METRIC_NAMES[metric]}</text>
${bar(26, 'jsx-page-loader', subject, OURS, ` (${ratio.toFixed(2)}×)`)}
${bar(46, against, baseline, BASELINE)}
</g>`;
}
