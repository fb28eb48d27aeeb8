# Props for every page, be it TSX, Markdown or Handlebars.
site:
  name: Tickwarden
  note: Tickwarden is a fictional product. This site is an example for jsx-page-loader.
  links:
    - {label: Home, url: /}
    - {label: Pricing, url: /pricing/}
    - {label: Blog, url: /blog/}
