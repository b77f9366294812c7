import { requestJira, router, view } from '@forge/bridge';

const WORST_FIRST = ['hold', 'close-call', 'too-early', 'ship'];
const TITLES = { hold: 'Hold', 'close-call': 'Close call', 'too-early': 'Too early', ship: 'Ship' };
const MOST_ISSUES = 50;
const STALE_DAYS = 3;

const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const MARKS = { passes: '✔', unsure: '?', fails: '✘' };

// Null where Jira has no such thing.
async function get(path) {
  const response = await requestJira(path);
  if (!response.ok && response.status !== 404) {
    throw new Error(`Jira answered ${response.status}.`);
  }
  return response.ok ? response.json() : null;
}

// An issue that the settings name has no label, so the app's own index finds that one.
async function forecasts(project) {
  const jql = `project = ${JSON.stringify(project)} AND (labels = bugcast OR bugcastStatus is not EMPTY) ORDER BY updated DESC`;
  const found = await get(`/rest/api/3/search/jql?fields=summary&maxResults=${MOST_ISSUES}&jql=${encodeURIComponent(jql)}`);
  const all = await Promise.all((found?.issues ?? []).map(async ({ key }) => ({
    key,
    forecast: (await get(`/rest/api/3/issue/${encodeURIComponent(key)}/properties/bugcast.forecast`))?.value,
  })));
  return all.filter(({ forecast }) => WORST_FIRST.includes(forecast?.decision?.verdict));
}

// An older forecast lacks some lists, and one that was edited by hand may hold anything.
const lines = (entries, words) => (Array.isArray(entries) ? entries : [])
  .filter((entry) => entry && typeof entry === 'object')
  .map((entry) => Object.assign(document.createElement('li'), { textContent: words(entry) }));

const check = ({ state, label, text }) => `${MARKS[state] ?? '?'} ${label}: ${text}`;
const acceptance = ({ key, severity, by, why }) => `${key}${severity ? ` (${severity})` : ''}, accepted by ${by}: ${why}`;

// Anyone who may edit an issue can write its properties, so every value goes in as text.
function card({ key, forecast }) {
  const { decision, asOf } = forecast;
  const section = document.getElementById('release').content.firstElementChild.cloneNode(true);
  const stale = Date.now() - Date.parse(asOf) > (STALE_DAYS + 1) * 86_400_000;
  const texts = {
    '.badge': TITLES[decision.verdict],
    '.name': forecast.release ?? 'All bugs',
    '.reason': capitalised(String(decision.headline ?? decision.reason ?? '')),
    '.steps': decision.toSettle ?? '',
    '.figures': decision.forecast ? `Long-term forecast: ${decision.forecast}` : '',
    '.age': stale ? `Out of date: last forecast on ${asOf}.` : `As of ${asOf}.`,
    button: `Open ${key}`,
  };
  Object.entries(texts).forEach(([part, text]) => { section.querySelector(part).textContent = text; });
  section.querySelector('.checks').append(...lines(decision.checks, check));
  const accepted = lines(decision.accepted, acceptance);
  section.querySelector('.accepted ul').append(...accepted);
  section.querySelector('.accepted').hidden = !accepted.length;
  section.classList.add(stale ? 'stale' : decision.verdict);
  section.querySelector('button').addEventListener('click', () => router.navigate(`/browse/${encodeURIComponent(key)}`));
  return section;
}

async function start() {
  const { extension } = await view.getContext();
  const rank = ({ forecast: { decision } }) => 2 * WORST_FIRST.indexOf(decision.verdict) + (decision.chance ?? 0.5);
  const releases = (await forecasts(extension.project.key)).sort((one, other) => rank(one) - rank(other));
  document.querySelector('main').append(...releases.map(card));
  return releases.length ? '' : 'No release of this project awaits a decision. One appears after a run of Bugcast.';
}

const message = document.getElementById('message');
start().then(
  (text) => { message.textContent = text; },
  (error) => { message.textContent = `The decisions could not be read. ${error.message}`; },
);
