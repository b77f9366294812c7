// The rows of the shipWhen setting.
const list = document.getElementById('criteria');
const template = document.getElementById('criterion');

const LIMITS = {
  openAtMost: ['\\s*([0-9]{1,6}|usual)\\s*', 'A whole number, or usual'],
  escapesAtMost: ['\\s*([0-9]{1,6}|usual)\\s*', 'A whole number, or usual'],
  unfinishedAtMost: ['\\s*[0-9]{1,6}\\s*', 'A whole number'],
  foundShare: ['\\s*0?\\.[0-9]*[1-9][0-9]*\\s*', 'A share between 0 and 1, such as 0.9'],
  remainingAtMost: ['\\s*[0-9]{1,6}\\s*', 'A whole number'],
  bugsPerWeekAtMost: ['\\s*((?=.*[1-9])[0-9]*\\.?[0-9]+|usual)\\s*', 'A number above 0, or usual'],
  fieldRate: ['\\s*(?=[0.]*[1-9])[0-9]*\\.?[0-9]+(e-[0-9]{1,2})?\\s*', 'Bugs an hour, such as 1e-6'],
};
const MOST = 10;

export const names = (text) => text.split(',').map((name) => name.trim()).filter(Boolean);

export function addCriterion(criterion = { openAtMost: 0 }) {
  const row = template.content.firstElementChild.cloneNode(true);
  const [goal, limit, ratio, severities] = row.querySelectorAll('select, input');
  const fit = () => {
    [limit.pattern, limit.title] = LIMITS[goal.value];
    ratio.disabled = ratio.parentElement.hidden = goal.value !== 'fieldRate';
    severities.disabled = severities.parentElement.hidden = goal.value === 'unfinishedAtMost';
  };
  goal.value = Object.keys(LIMITS).find((name) => criterion[name] !== undefined) ?? 'openAtMost';
  limit.value = criterion[goal.value] ?? '';
  ratio.value = criterion.testToFieldRatio ?? 50;
  severities.value = [].concat(criterion.severities ?? []).join(', ');
  goal.addEventListener('change', fit);
  row.querySelector('button').addEventListener('click', () => {
    row.remove();
    limitRows();
  });
  fit();
  list.append(row);
  limitRows();
}

function limitRows() {
  document.getElementById('add').disabled = list.children.length >= MOST;
}

export function enteredCriteria() {
  const criteria = [...list.children].map((row) => {
    const [goal, limit, ratio, severities] = row.querySelectorAll('select, input');
    const chosen = names(severities.value);
    return {
      [goal.value]: limit.value.trim() === 'usual' ? 'usual' : Number(limit.value),
      testToFieldRatio: ratio.disabled ? undefined : ratio.valueAsNumber,
      severities: chosen.length && !severities.disabled ? chosen : undefined,
    };
  });
  return criteria.length ? criteria : undefined;
}
