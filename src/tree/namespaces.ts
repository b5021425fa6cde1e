// The namespace that tells HTML elements from those of SVG and XML.

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
