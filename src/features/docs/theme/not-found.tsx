import type {ReactNode} from 'react';
import {docsHost} from './host.js';
import Layout from './layout.js';

export default function NotFound(): ReactNode {
  const {strings, homeUrl} = docsHost().frame();
  return (
    <Layout title={strings.notFound}>
      <p className="docs-lead">{strings.notFoundText}</p>
      <p className="docs-actions">
        <a href={homeUrl}>{strings.home}</a>
      </p>
    </Layout>
  );
}
