// The rows of the shipWhen setting.
const list = document.getElementById('criteria');

const LIMITS = {
  openAtMost: ['\\s*([0-9]{1,6}|usual|nearUsual)\\s*', 'A whole number, usual or nearUsual'],
  escapesAtMost: ['\\s*([0-9]{1,6}|usual)\\s*', 'A whole number, or usual'],
  unfinishedAtMost: ['\\s*[0-9]{1,6}\\s*', 'A whole number'],
  foundShare: ['\\s*0?\\.[0-9]*[1-9][0-9]*\\s*', 'A share between 0 and 1, such as 0.9'],
  remainingAtMost: ['\\s*[0-9]{1,6}\\s*', 'A whole number'],
  bugsPerWeekAtMost: ['\\s*((?=.*[1-9])[0-9]*\\.?[0-9]+|usual)\\s*', 'A number above 0, or usual'],
  fieldRate: ['\\s*(?=[0.]*[1-9])[0-9]*\\.?[0-9]+(e-[0-9]{1,2})?\\s*', 'Bugs an hour, such as 1e-6'],
};
const OPTIONS = ['testToFieldRatio', 'severities', 'whereKnown'];
const MOST = 10;

// Bugcast's own default. It is stored only where someone asks to start from it.
const DEFAULT = [
  { openAtMost: 0, severities: ['top'] },
  { escapesAtMost: 'usual' },
  { openAtMost: 'nearUsual', severities: [] },
  { unfinishedAtMost: 0, whereKnown: true },
];

// For each row, a function that gives its criterion.
const readers = new WeakMap();

// An empty list of severities means all of them, and no list means that someone else decides.
export const severitiesAsText = (severities) => (severities == null ? '' : [].concat(severities).join(', ') || 'all');

export function severitiesOf(text) {
  const names = text.split(',').map((name) => name.trim()).filter(Boolean);
  return names.length ? names.filter((name) => name !== 'all') : undefined;
}

const newRow = (template) => document.getElementById(template).content.firstElementChild.cloneNode(true);

// Undefined for a criterion that the inputs cannot hold, such as one from a later Bugcast.
function goalOf(criterion) {
  const [goal, ...others] = Object.keys(criterion ?? {}).filter((key) => !OPTIONS.includes(key));
  const fits = !others.length && Object.hasOwn(LIMITS, goal) && new RegExp(`^(?:${LIMITS[goal][0]})$`).test(criterion[goal]);
  return fits ? goal : undefined;
}

function fixedRow(criterion) {
  const row = newRow('fixed-criterion');
  row.querySelector('code').textContent = JSON.stringify(criterion);
  readers.set(row, () => criterion);
  return row;
}

function editableRow(criterion) {
  const row = newRow('criterion');
  const [goal, limit, ratio, severities, whereKnown] = row.querySelectorAll('select, input');
  const offer = (input, offered) => { input.disabled = input.parentElement.hidden = !offered; };
  const fit = () => {
    [limit.pattern, limit.title] = LIMITS[goal.value];
    offer(ratio, goal.value === 'fieldRate');
    offer(severities, goal.value !== 'unfinishedAtMost');
    offer(whereKnown, goal.value === 'unfinishedAtMost');
  };
  goal.value = goalOf(criterion);
  limit.value = criterion[goal.value];
  ratio.value = criterion.testToFieldRatio ?? 50;
  severities.value = severitiesAsText(criterion.severities);
  whereKnown.checked = criterion.whereKnown === true;
  goal.addEventListener('change', fit);
  fit();

  // The text is not split again unless it was edited, since a severity's name may hold a comma.
  const shown = severities.value;
  const chosen = () => (severities.value === shown ? criterion.severities : severitiesOf(severities.value));
  readers.set(row, () => ({
    [goal.value]: Number.isNaN(Number(limit.value)) ? limit.value.trim() : Number(limit.value),
    testToFieldRatio: ratio.disabled ? undefined : ratio.valueAsNumber,
    severities: severities.disabled ? undefined : chosen(),
    whereKnown: (!whereKnown.disabled && whereKnown.checked) || undefined,
  }));
  return row;
}

export function addCriterion(criterion = { openAtMost: 0 }) {
  const row = goalOf(criterion) ? editableRow(criterion) : fixedRow(criterion);
  row.querySelector('button').addEventListener('click', () => {
    row.remove();
    fitButtons();
  });
  list.append(row);
  fitButtons();
}

export function addDefaultCriteria() {
  DEFAULT.forEach((criterion) => addCriterion(criterion));
}

function fitButtons() {
  document.getElementById('add').disabled = list.children.length >= MOST;
  document.getElementById('default').hidden = list.children.length > 0;
}

export function enteredCriteria() {
  const criteria = [...list.children].map((row) => readers.get(row)());
  return criteria.length ? criteria : undefined;
}
