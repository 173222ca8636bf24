/** Runs in the browser. It only hides and unfolds what the page holds, so the page is whole without it. */
export const SEARCH_SCRIPT = String.raw`
const MOST_UNFOLDED = 200;
const search = document.getElementById('search');
const all = (selector) => [...document.querySelectorAll(selector)];
const fold = (text) => text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
const unfoldedAtFirst = new Set(all('details[open]'));
let items;

function readItems() {
  return all('[data-item]').map((element) => {
    const label = element.closest('[data-group]').querySelector('[data-label]')?.textContent ?? '';
    return { element, text: fold(label + ' ' + element.textContent) };
  });
}

function filter(query) {
  // "post 12" means that post, and not every post with a 12 in it.
  const record = /^\s*([a-z_]+ \d+)\s*$/i.exec(query)?.[1];
  const exact = record && new RegExp('\\b' + fold(record) + '\\b');
  const words = fold(query).split(/\s+/).filter(Boolean);
  const isSearching = words.length > 0;
  items ??= readItems();

  const found = [];
  for (const { element, text } of items) {
    const matches = exact ? exact.test(text) : words.every((word) => text.includes(word));
    if (element.hidden === matches) element.hidden = !matches;
    if (matches) found.push(element);
  }
  const hasMatch = (parent) => parent.querySelector('[data-item]:not([hidden])') !== null;
  for (const group of all('[data-group]')) group.hidden = isSearching && !hasMatch(group);
  for (const details of all('#searchable details')) {
    details.open = isSearching ? found.length <= MOST_UNFOLDED : unfoldedAtFirst.has(details);
    if (details.matches('[data-item]')) continue;
    const count = details.querySelectorAll('[data-item]:not([hidden])').length;
    details.hidden = count === 0;
    details.firstElementChild.textContent = count.toLocaleString('en') + ' more';
  }
  const verdict = found.length === 1 ? '1 match' : (found.length.toLocaleString('en') + ' matches').replace(/^0/, 'No');
  search.querySelector('output').textContent = isSearching ? verdict : '';
  document.body.classList.toggle('searching', isSearching);
}

if (search) {
  const input = search.querySelector('input');
  search.hidden = false;
  input.addEventListener('input', () => {
    filter(input.value);
    const area = document.getElementById('searchable');
    if (area.getBoundingClientRect().top < 0) area.scrollIntoView();
  });
  document.addEventListener('click', ({ target }) => {
    const linked = document.getElementById(target.closest('a')?.hash.slice(1));
    if (!linked) return;
    if (linked.closest('[hidden]')) filter((input.value = ''));
    for (let fold = linked; (fold = fold.parentElement?.closest('details')); ) fold.open = true;
  });
}
`;
