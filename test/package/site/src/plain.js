document.querySelector('h1').textContent = 'Ran';
