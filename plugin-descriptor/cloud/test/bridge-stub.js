// Stands in for @forge/bridge. The test's own server passes these requests on to the sandbox.
export const view = { getContext: async () => ({ extension: { project: { key: 'SHOP' } } }) };
export const requestJira = (path, options) => fetch(path, options);
export const router = { navigate: (path) => { document.title = path; } };
