// Makes every table sortable by its headings, and gives a long one a search field and pages.
"use strict";

const SEARCH_FROM_ROWS = 10;
const ALPHABET = new Intl.Collator("en", { numeric: true });

/** Numbers by value, then text in natural order. */
function compareCells(a, b) {
  const [x, y] = [a, b].map((text) => (text === "" ? NaN : Number(text.replace(/%$/, ""))));
  return Number.isNaN(x) - Number.isNaN(y) || x - y || ALPHABET.compare(a, b);
}

function enhance(grid) {
  const body = grid.querySelector("tbody");
  const rows = [...body.rows].map((element) => ({ element, cells: [...element.cells].map((cell) => cell.textContent) }));
  const search = Object.assign(document.createElement("input"), { type: "search", placeholder: "Search", ariaLabel: "Search this table" });
  const finder = Object.assign(document.createElement("div"), { className: "finder" });
  const count = document.createElement("span");
  const more = Object.assign(document.createElement("button"), { textContent: "Show more" });
  let limit = Number(grid.dataset.page);

  function show() {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = rows.filter((row) => words.every((word) => row.cells.some((cell) => cell.toLowerCase().includes(word))));
    body.replaceChildren(...found.slice(0, limit).map((row) => Object.assign(row.element, { hidden: false })));
    const shown = Math.min(limit, found.length);
    count.textContent = shown < rows.length ? `${shown} of ${rows.length} rows` : `${shown} rows`;
    finder.classList.toggle("whole", shown === rows.length);
    more.hidden = found.length <= limit;
  }

  grid.querySelectorAll("th").forEach((heading, column, headings) => {
    heading.tabIndex = 0;
    heading.onkeydown = (event) => event.key === "Enter" && heading.click();
    heading.onclick = () => {
      const direction = heading.ariaSort === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.ariaSort = direction > 0 ? "ascending" : "descending";
      rows.sort((a, b) => direction * compareCells(a.cells[column], b.cells[column]));
      show();
    };
  });
  if (rows.length >= SEARCH_FROM_ROWS) {
    finder.append(search, count, more);
    grid.before(finder);
    search.oninput = show;
    more.onclick = () => {
      limit *= 4;
      show();
    };
    show();
  }
}

document.querySelectorAll(".grid").forEach(enhance);
