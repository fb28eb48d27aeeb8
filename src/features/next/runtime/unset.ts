// Stands for `images.loaderFile` in an app that has none.
export default undefined;
