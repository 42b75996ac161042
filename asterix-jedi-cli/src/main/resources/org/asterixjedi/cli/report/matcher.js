const noun = data.hasGroups ? 'group' : 'link';
const pairs = data.groups.flatMap(group => group.pairs);
const widest = fields => fields.flatMap(field => field.weights).reduce((most, weight) => Math.max(most, Math.abs(weight)), 1e-9);
// One scale for all bars, so that a pair's can be held against the trusted fields'.
const scale = widest([...data.fields, ...pairs.flatMap(pair => pair.evidence)]);
const signed = weight => `${weight < 0 ? '−' : '+'}${Math.abs(weight).toFixed(1)}`;
let shown = 0;

/** A field's name, and its weights as bars to the left and to the right of a middle line. */
function weightsView(field) {
  const side = field.right ? 'right ' : '';
  const half = (kind, weight) => {
    const bar = element('span', '');
    bar.style.width = `calc((100% - 5ch) * ${Math.abs(weight) / scale})`;
    return element('div', kind, ...Math.abs(weight) < 0.05 ? [] : [bar, signed(weight)]);
  };
  return [element('div', '', element('span', 'quiet', side), element('code', '', field.path || '(other values)')),
    half('against', Math.min(0, ...field.weights)), half('for', Math.max(0, ...field.weights))];
}

function pairView(pair) {
  const odds = pair.evidence.reduce((sum, field) => sum + field.weights[0], 0);
  const total = `These add up to ${signed(odds)}, the log odds of a probability of ${fraction(pair.probability)}.`;
  return element('div', 'compared',
    element('h3', '', `probability ${fraction(pair.probability)}`),
    element('div', 'sides', sideView(pair.left), sideView(pair.right)),
    element('div', 'weights why', ...pair.evidence.flatMap(weightsView)),
    element('p', 'quiet', pair.evidence.length ? total : 'The rows are copies, or you have answered.'));
}

function groupView(group) {
  const rows = `Rows ${group.rows.join(', ')}${group.size > group.rows.length ? ` and ${number(group.size - group.rows.length)} more` : ''}`;
  return element('article', 'card pair', data.hasGroups ? element('h2', '', rows) : '', ...group.pairs.map(pairView));
}

function showMore() {
  byId('list').append(...data.groups.slice(shown, shown += PAGE_OF_PAIRS).map(groupView));
  byId('more').hidden = shown >= data.groups.length;
}

byId('trust').hidden = !data.fields.length;
byId('fields').append(...data.fields.flatMap(weightsView));
byId('order').textContent = data.total ? `The most doubtful ${noun}s first` : `No ${noun}s`;
byId('sampling').textContent = !data.total ? '' : `${number(data.groups.length)} of ${number(data.total)}`
  + `${data.hasGroups ? ', each with its least likely pairs' : ''}. The bars lead to the pair's probability:`
  + ' from a start that all pairs have, by each field and by all words together. A pair loses some if strangers share as much'
  + ' by chance, and a link if its rows have other candidates.';
byId('more').onclick = showMore;
showMore();
