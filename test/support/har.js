/** A browser's recording of some calls. Each is `[method and URL, status, response, request]`; every other is in base64. */
export function har(calls) {
  const content = (body, isCoded) => {
    const [mimeType, text] =
      typeof body === 'string' ? ['text/html', body] : ['application/json', JSON.stringify(body)];
    return isCoded ? { mimeType, encoding: 'base64', text: Buffer.from(text).toString('base64') } : { mimeType, text };
  };
  const entries = calls.map(([line, status, response, request], index) => {
    const [method, url] = line.split(' ');
    return {
      request: { method, url: new URL(url, 'https://harbour.example').href, postData: request && content(request) },
      response: { status, content: content(response, index % 2 === 1) },
    };
  });
  return JSON.stringify({ log: { version: '1.2', entries } });
}
