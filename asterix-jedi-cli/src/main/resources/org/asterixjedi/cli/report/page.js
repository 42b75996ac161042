'use strict';
const PAGE_OF_PAIRS = 20;
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const number = value => value.toLocaleString('en-US');

/** A string among the children becomes a text node, so it is never read as HTML. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function sideView(side) {
  return element('div', 'side', element('div', 'quiet', side.name), ...side.lines.map(([indent, ...spans]) => {
    const line = element('div', 'line');
    line.style.setProperty('--indent', indent);
    for (let at = 0; at < spans.length; at += 2) {
      line.append(spans[at + 1] ? element('mark', spans[at + 1], spans[at]) : spans[at]);
    }
    return line;
  }));
}

/** Rounded down, so that a pair never seems to reach a threshold that it misses. */
const fraction = score => (Math.floor(score * 1000 + 1e-9) / 1000).toFixed(3);

document.title = byId('title').textContent = data.title;
byId('note').textContent = data.note;
