// Only a module that is evaluated after Rsbuild's client can listen to its socket, and this one comes before it.
void import(/* webpackMode: "eager" */ './listen.js');
