import {Module} from 'jsx-page-loader/injectors';
import {hydrate, render} from 'jsx-page-loader/render';
import Banner from './components/Banner.jsx';
import Counter from './components/Counter.jsx';
import Document from './components/Document.jsx';
import Late from './components/Late.jsx';

const products = [
  {id: 'tea', stock: 10, added: new Date(0), cost: 'COST_PRICE'},
  {id: 'cake', stock: 20, added: new Date(4e10), cost: 'COST_PRICE'},
];

function Panel({children}) {
  return (
    <Module hydratable>
      <Counter id="panel">{children}</Counter>
    </Module>
  );
}

export default function Shop({title}) {
  return (
    <Document title={title}>
      <Banner>Shop</Banner>
      <img src="./x.png" alt="" />
      <div id="first">
        <Module onLoad={render('first')}>
          <Counter id="rendered" />
        </Module>
      </div>
      <div id="second">
        <Module hydratable onLoad={hydrate('second')}>
          <Counter id="hydrated" start={4} />
        </Module>
      </div>
      {products.map((product) => (
        <Module hydratable key={product.id}>
          <Counter id={product.id} start={product.stock}>
            <time>{product.added.getUTCFullYear()}</time>
          </Counter>
        </Module>
      ))}
      <Panel>
        <em>Captured child</em>
      </Panel>
      <Module when="(min-width: 2000px)" fallback={<output>Waiting</output>}>
        <Late />
      </Module>
    </Document>
  );
}
