import {Module} from 'jsx-page-loader/injectors';
import Counter from '../../components/Counter.jsx';
import Document from '../../components/Document.jsx';
import {Row, Tabs} from '../Tabs.jsx';

export default function Page() {
  return (
    <Document title="Composed">
      <Tabs>
        <div>
          <Module hydratable>
            <Counter id="nested" start={7} />
          </Module>
        </div>
        <p id="second">Second</p>
      </Tabs>
      <table>
        <tbody>
          <Row />
        </tbody>
      </table>
    </Document>
  );
}
