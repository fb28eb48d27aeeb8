export const generateStaticParams = () => [{lang: 'en'}, {lang: 'fr'}];

export default async function Docs({children, params}) {
  return (
    <div>
      <p>{JSON.stringify(await params)}</p>
      {children}
    </div>
  );
}
