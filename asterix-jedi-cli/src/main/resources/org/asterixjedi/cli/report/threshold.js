const NEARLY_EVERY = 0.8;
const FEWEST_PAIRS_FOR_ADVICE = 3;
const MOST_LABELLED_BARS = 16;

const steps = data.steps;
const slider = byId('slider');
const pairsIn = some => some.reduce((sum, step) => sum + step.pairs, 0);
const within = () => steps.slice(0, slider.valueAsNumber + 1);
let showsBeyond = false;
let shown = PAGE_OF_PAIRS;

function drawHistogram() {
  const counts = steps.map(step => step.pairs).filter(count => count > 0);
  const most = Math.max(1, ...counts);
  const logarithmic = most > 100 * Math.min(...counts);
  const scale = logarithmic ? Math.log1p : count => count;
  const labelled = steps.length <= MOST_LABELLED_BARS;
  const tickEvery = [1, 2, 5, 10, 20].find(every => steps.length <= 9 * every) ?? Math.ceil(steps.length / 6);
  byId('scale').textContent = `Pairs at each ${data.measure}`
    + (logarithmic ? ', on a logarithmic scale' : '') + (labelled ? '' : `; the highest bar is ${number(most)}`);
  steps.forEach((step, position) => {
    const bar = element('div', 'bar', labelled ? element('span', 'quiet', number(step.pairs)) : '');
    bar.style.height = step.pairs ? `max(2px, ${100 * scale(step.pairs) / scale(most)}%)` : '0';
    const column = element('div', '', bar);
    column.title = `${data.measure} ${step.threshold}: ${number(step.pairs)}`;
    column.onclick = () => {
      slider.value = position;
      update();
    };
    byId('histogram').append(column);
    byId('ticks').append(element('span', '', position % tickEvery ? '' : step.threshold));
  });
}

/** A sampled pair stands for its share of its step's pairs. */
function showPaths() {
  const total = pairsIn(within());
  const shares = new Map();
  for (const step of within()) {
    for (const path of step.sample.flatMap(pair => pair.differing)) {
      shares.set(path, (shares.get(path) ?? 0) + step.pairs / step.sample.length / total);
    }
  }
  const about = within().some(step => step.sample.length < step.pairs) ? 'about ' : '';
  const paths = [...shares].filter(([, share]) => share >= NEARLY_EVERY).sort((a, b) => b[1] - a[1]).slice(0, 8);
  byId('advice').hidden = !paths.length || total < FEWEST_PAIRS_FOR_ADVICE;
  byId('paths').replaceChildren(...paths.map(([path, share]) => element('li', '',
    element('code', '', `--ignore ${path}`), element('span', 'quiet', `${about}${Math.round(100 * share)}% of the pairs`))));
}

function pairView(pair) {
  const score = data.measure === 'distance' ? pair.score : fraction(pair.score);
  return element('article', 'card pair',
    element('h3', '', `${data.measure} ${score} `, element('span', 'quiet', pair.remark ?? '')),
    element('div', 'sides', sideView(pair.left), sideView(pair.right)));
}

function showPairs() {
  const chosen = showsBeyond ? steps.slice(slider.valueAsNumber + 1) : within();
  const sample = chosen.flatMap(step => step.sample);
  const pairs = showsBeyond ? sample : sample.sort((a, b) => data.measure === 'distance' ? b.score - a.score : a.score - b.score);
  const total = pairsIn(chosen);
  let remark = 'Those nearest to the threshold come first.';
  if (!total) {
    remark = showsBeyond ? 'This page has no pair beyond the threshold. Move the slider left, or run with a wider one.'
      : 'No pair is within the threshold.';
  } else if (pairs.length < total) {
    remark = `A sample: ${number(pairs.length)} of the ${number(total)} pairs, drawn from each bar. The counts above are exact. ${remark}`;
  }
  byId('sampling').textContent = remark;
  byId('list').replaceChildren(...pairs.slice(0, shown).map(pairView));
  byId('more').hidden = shown >= pairs.length;
  byId('kept').setAttribute('aria-pressed', !showsBeyond);
  byId('beyond').setAttribute('aria-pressed', showsBeyond);
}

function update() {
  const step = steps[slider.valueAsNumber];
  const threshold = `${data.measure} at ${data.measure === 'distance' ? 'most' : 'least'} ${step.threshold}`;
  byId('threshold').textContent = `Threshold: ${threshold}`;
  slider.setAttribute('aria-valuetext', threshold);
  [...byId('histogram').children].forEach((column, at) => column.classList.toggle('within', at <= slider.valueAsNumber));
  byId('pairs').textContent = number(pairsIn(within()));
  ['groups', 'largest', 'dropped'].forEach(count => byId(count).textContent = number(step[count]));
  byId('command').textContent = step.command;
  byId('copy').textContent = 'Copy';
  shown = PAGE_OF_PAIRS;
  showPaths();
  showPairs();
}

byId(data.measure === 'overlap' ? 'edit-legend' : 'word-legend').hidden = true;
document.querySelectorAll('.of-groups').forEach(count => count.hidden = !data.hasGroups);
slider.style.setProperty('--steps', steps.length);
slider.max = steps.length - 1;
slider.value = slider.max;
slider.oninput = update;
byId('kept').onclick = byId('beyond').onclick = event => {
  showsBeyond = event.target.id === 'beyond';
  update();
};
byId('more').onclick = () => {
  shown += PAGE_OF_PAIRS;
  showPairs();
};
byId('copy').onclick = async () => {
  getSelection().selectAllChildren(byId('command'));
  await navigator.clipboard.writeText(byId('command').textContent);
  byId('copy').textContent = 'Copied';
};
drawHistogram();
update();
