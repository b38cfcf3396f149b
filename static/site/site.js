// Small conveniences for every page. Each page works without them.
"use strict";

document.documentElement.classList.add("scripted");

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
}, true);

document.addEventListener("change", (event) => {
  event.target.closest("form[data-autosubmit]")?.requestSubmit();
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  // The browser's own Back keeps what was typed into the form.
  if (event.target.closest("[data-back]") && history.length > 1) {
    event.preventDefault();
    history.back();
  }
});

// A fragment that was redirected to the login page must not be pasted into this one.
document.addEventListener("htmx:beforeSwap", (event) => {
  const login = document.body.dataset.login;
  if (new URL(event.detail.xhr.responseURL).pathname !== login) return;
  event.detail.shouldSwap = false;
  window.location.assign(`${login}?next=${encodeURIComponent(location.pathname + location.search)}`);
});
