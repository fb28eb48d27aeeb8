import {Module} from 'jsx-page-loader/injectors';
import {render} from 'jsx-page-loader/render';
import {Counter} from './Counter.jsx';
import {Layout} from './Layout.jsx';

export default function Rendered({title}) {
  return (
    <Layout title={title}>
      <p>The button is not in the HTML. The browser renders it.</p>
      <div id="app">
        <Module onLoad={render('app')}>
          <Counter />
        </Module>
      </div>
    </Layout>
  );
}
