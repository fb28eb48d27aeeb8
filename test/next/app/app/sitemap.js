export const dynamic = 'force-static';

export default function sitemap() {
  return [
    {
      url: 'https://tea.example/shop/',
      lastModified: new Date(0),
      priority: 1,
      alternates: {languages: {fr: 'https://tea.example/fr/'}},
    },
  ];
}
