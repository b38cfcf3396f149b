// A long form leaves the givens and a column's formula screens away. This keeps copies in reach.
"use strict";

(() => {
  const form = document.getElementById("work");
  if (!form) return;
  const FEW_COLUMNS = 3;

  function copy(element) {
    const twin = element.cloneNode(true);
    for (const named of twin.querySelectorAll("[id]")) named.removeAttribute("id");
    return twin;
  }

  function offerGivens() {
    const button = document.getElementById("show-data"), panel = document.getElementById("data-panel");
    if (!panel.showModal) return;
    new IntersectionObserver((changes) => { button.hidden = !changes.at(-1).isIntersecting; },
      { rootMargin: "0px 0px -50% 0px" }).observe(document.getElementById("answers"));
    button.addEventListener("click", () => {
      if (!panel.querySelector("section")) panel.append(...[...document.querySelectorAll("[data-at-hand]")].map(copy));
      panel.showModal();
    });
    panel.addEventListener("click", ({ target }) => target === panel && panel.close());
  }

  // The headings lie on top of one another, so that the table never moves under a finger.
  function followColumn(block) {
    const headings = [...block.querySelectorAll("[data-column]")].map(copy);
    if (headings.length <= FEW_COLUMNS) return;
    const holder = Object.assign(document.createElement("div"), { className: "column-at-hand", ariaHidden: "true" });
    const show = (column) => headings.forEach((heading, n) => heading.classList.toggle("current", n === column));
    holder.append(...headings);
    block.querySelector(".table-scroll").before(holder);
    block.querySelector("tbody").addEventListener("focusin", ({ target }) => show(target.closest("td").cellIndex - 1));
    show(0);
  }

  offerGivens();
  form.querySelectorAll(".step-table").forEach(followColumn);
})();
