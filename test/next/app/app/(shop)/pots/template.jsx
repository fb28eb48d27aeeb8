export default function Template({children}) {
  return <article>{children}</article>;
}
