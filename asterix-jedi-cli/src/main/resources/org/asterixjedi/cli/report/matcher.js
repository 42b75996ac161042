const noun = data.hasGroups ? 'group' : 'link';
const pairs = data.groups.flatMap(group => group.pairs);
const widest = fields => fields.flatMap(field => field.weights).reduce((most, weight) => Math.max(most, Math.abs(weight)), 1e-9);
const widestEvidence = widest(pairs.flatMap(pair => pair.evidence));
let shown = 0;

/** A field's name, and its weights as bars to the left and to the right of a middle line. */
function weightsView(field, scale) {
  const side = data.hasGroups ? '' : field.right ? 'right ' : 'left ';
  const half = (kind, weight) => {
    const bar = element('span', '');
    bar.style.width = `calc((100% - 5ch) * ${Math.abs(weight) / scale})`;
    const label = `${weight < 0 ? '−' : '+'}${Math.abs(weight).toFixed(1)}`;
    return element('div', kind, ...Math.abs(weight) < 0.05 ? [] : [bar, label]);
  };
  return [element('div', '', element('span', 'quiet', side), element('code', '', field.path || '(other values)')),
    half('against', Math.min(0, ...field.weights)), half('for', Math.max(0, ...field.weights))];
}

function pairView(pair) {
  const evidence = pair.evidence.sort((a, b) => b.weights[0] - a.weights[0]);
  return element('div', 'compared',
    element('h3', '', `probability ${fraction(pair.probability)}`),
    element('div', 'sides', sideView(pair.left), sideView(pair.right)),
    element('div', 'weights why', ...evidence.flatMap(field => weightsView(field, widestEvidence))));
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
byId('fields').append(...data.fields.flatMap(field => weightsView(field, widest(data.fields))));
byId('order').textContent = data.total ? `The most doubtful ${noun}s first` : `No ${noun}s`;
byId('sampling').textContent = !data.total ? '' : `${number(data.groups.length)} of ${number(data.total)}`
  + `${data.hasGroups ? ', each with its least likely pairs' : ''}. The bars show what each field added to a pair, or took from it.`
  + ' The probability is an estimate, and also weighs the other rows that each could match.';
byId('more').onclick = showMore;
showMore();
