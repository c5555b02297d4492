"use strict";
// Filters the sample. Without scripts, the page lists all of it.
(() => {
  const PAGE = 25;
  const section = document.getElementById("sample");
  const form = section.querySelector("form");
  if (!form) return;
  const search = form.querySelector("input");
  const selects = [...form.querySelectorAll("select")];
  const more = section.querySelector("button");
  const events = [...section.querySelectorAll("li")].map((item) => ({
    item,
    text: item.textContent.toLowerCase(),
    facets: JSON.parse(item.dataset.facets),
  }));
  let limit = PAGE;

  function show() {
    const words = search.value.toLowerCase().split(/\s+/);
    const chosen = selects.filter((select) => select.value);
    let matches = 0;
    for (const { item, text, facets } of events) {
      const fits =
        words.every((word) => text.includes(word)) &&
        chosen.every((select) => facets[select.name].includes(select.value));
      item.hidden = !fits || ++matches > limit;
    }
    section.querySelector("output").textContent = `${matches} of ${events.length} match.`;
    more.hidden = matches <= limit;
  }

  for (const type of ["input", "change"]) {
    form.addEventListener(type, () => {
      limit = PAGE;
      show();
    });
  }
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    limit += 4 * PAGE;
    show();
  });
  form.hidden = false;
  show();
})();
