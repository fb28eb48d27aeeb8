import {Module} from 'jsx-page-loader/injectors';
import {hydrate} from 'jsx-page-loader/render';
import {Counter} from './Counter.jsx';
import {Layout} from './Layout.jsx';

export default function Hydrated({title}) {
  return (
    <Layout title={title}>
      <p>The button is already in the HTML. The browser makes it work.</p>
      <div id="app">
        <Module hydratable onLoad={hydrate('app')}>
          <Counter />
        </Module>
      </div>
    </Layout>
  );
}
