import { requestJira, view } from '@forge/bridge';
import { addCriterion, addDefaultCriteria, enteredCriteria, severitiesAsText, severitiesOf } from './criteria.js';

const field = (id) => document.getElementById(id);
const fieldset = document.querySelector('fieldset');
const RULES = ['foundShare', 'remainingAtMost', 'bugsPerWeekAtMost', 'fieldRate'];

// The page shows a percentage where the setting holds a share.
const scale = (name) => (name === 'foundShare' ? 100 : 1);
const withoutRoundingNoise = (number) => Number(number.toPrecision(12));

function say(text, failed = false) {
  field('message').textContent = text;
  field('message').classList.toggle('failed', failed);
}

function showRuleInputs() {
  for (const label of document.querySelectorAll('[data-rule]')) {
    label.hidden = label.dataset.rule !== field('rule').value;
    label.querySelector('input').disabled = label.hidden;
  }
}

async function read(path) {
  const response = await requestJira(path);
  if (response.status === 404) {
    return {};
  }
  if (!response.ok) {
    throw new Error(`Jira answered ${response.status}.`);
  }
  const { value } = await response.json();
  return value && typeof value === 'object' && !Array.isArray(value) ? value : {};
}

function fill(settings) {
  field('timePause').value = settings.timePause ?? '';
  field('severities').value = severitiesAsText(settings.severities);
  const rule = settings.releaseWhen ?? {};
  field('rule').value = RULES.find((name) => rule[name] !== undefined) ?? '';
  for (const name of [...RULES, 'testToFieldRatio'].filter((each) => rule[each] !== undefined)) {
    field(name).value = withoutRoundingNoise(rule[name] * scale(name));
  }
  [].concat(settings.shipWhen ?? []).forEach((criterion) => addCriterion(criterion));
  field('confidence').value = settings.confidence ? withoutRoundingNoise(100 * settings.confidence) : '';
  showRuleInputs();
}

// A setting that is undefined drops out of the JSON, and so falls back to the config file.
function entered() {
  const pause = field('timePause').value.trim();
  const numbers = [...document.querySelectorAll('[data-rule]:not([hidden]) input')]
    .map((input) => [input.id, withoutRoundingNoise(input.valueAsNumber / scale(input.id))]);
  return {
    timePause: Number(pause) || pause || undefined,
    severities: severitiesOf(field('severities').value),
    releaseWhen: numbers.length ? Object.fromEntries(numbers) : undefined,
    shipWhen: enteredCriteria(),
    confidence: withoutRoundingNoise(field('confidence').valueAsNumber / 100) || undefined,
  };
}

// A write replaces the whole property. So it is read afresh, and only what was edited since `before` is laid over it.
// That keeps the settings that this page does not show, values that it cannot show exactly, and what others have set meanwhile.
async function save(path, before) {
  const now = entered();
  const edited = Object.entries(now).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name]));
  const body = JSON.stringify({ ...(await read(path)), ...Object.fromEntries(edited) });
  const response = await requestJira(path, { method: 'PUT', headers: { 'Content-Type': 'application/json' }, body });
  if (!response.ok) {
    throw new Error(response.status === 403 ? 'It takes the Administer Projects permission.' : `Jira answered ${response.status}.`);
  }
  return now;
}

async function start() {
  const { extension } = await view.getContext();
  const path = `/rest/api/3/project/${encodeURIComponent(extension.project.key)}/properties/bugcast.settings`;
  fill(await read(path));
  let saved = entered();
  fieldset.disabled = false;
  field('rule').addEventListener('change', showRuleInputs);
  field('add').addEventListener('click', () => addCriterion());
  field('default').addEventListener('click', addDefaultCriteria);
  document.querySelector('form').addEventListener('submit', async (event) => {
    event.preventDefault();
    say('Saving...');
    try {
      saved = await save(path, saved);
      say('Saved.');
    } catch (error) {
      say(`Not saved. ${error.message}`, true);
    }
  });
}

showRuleInputs();
start().catch((error) => say(`The settings could not be read. ${error.message}`, true));
