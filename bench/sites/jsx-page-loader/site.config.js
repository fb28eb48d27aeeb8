export default {pages: 'pages', cleanUrls: false, markdown: {highlight: false}};
