import type {Integration} from '../../config/integration.js';
import {ownFile} from '../../shared/paths.js';

/** Puts the styles of the styled-components that a page renders, in its template and its islands, into its head. */
export function styledComponents(): Integration {
  return {name: 'styled-components', render: ownFile('features/styled-components/render.js')};
}
