window.till = 'open';
