export const generateStaticParams = ({params}) => [{path: []}, {path: ['a', params.lang]}];

export default async function Doc({params}) {
  return <h1>{JSON.stringify(await params)}</h1>;
}
