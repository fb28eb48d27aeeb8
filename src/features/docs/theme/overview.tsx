import type {ReactNode} from 'react';
import type {ShownItem} from '../model/types.js';
import {Card, Cards} from './content.js';
import {docsHost} from './host.js';
import Layout from './layout.js';

const urlOf = ({url, list}: ShownItem): string | undefined =>
  url ?? (list?.items[0] ? urlOf(list.items[0]) : list?.after);

/** The home page of a site that has none. */
export default function Overview(): ReactNode {
  const {sidebar} = docsHost().frame();
  return (
    <Layout>
      <Cards>
        {sidebar.items.map((item, index) => (
          <Card key={index} title={item.label} href={urlOf(item)} />
        ))}
      </Cards>
    </Layout>
  );
}
