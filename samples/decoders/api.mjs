// A decoder for samples/services that misses some fields, for `shapescope check` to find.
export function parse(json) {
  return {
    version: json.version,
    metadata: { ...json.metadata },
    requestsPerSecond: Number(json.limits.requestsPerSecond),
    operations: Object.values(json.operations).map(parseOperation),
  };
}

function parseOperation({ name, http, input, output }) {
  return { name, method: http.method, uri: http.requestUri, input: input?.shape, output: output?.shape };
}
