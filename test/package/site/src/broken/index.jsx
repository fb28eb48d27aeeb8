import Document from '../components/Document.jsx';

export default function Broken({user}) {
  const name = user.name;
  return <Document title={name} />;
}
