// Saves the editor's page as it is typed, and shows what the server makes of it.
// Text that the server hasn't confirmed is also kept in the browser.
"use strict";

(() => {
  const PAUSE = 350;
  const RETRY = 5000;
  const form = document.getElementById("editor");
  const status = document.getElementById("editor-status");
  const notice = document.getElementById("editor-notice");
  const stamp = form.elements.stamp;
  const shown = new Map();
  let unsaved = {};
  let timer = null;
  let saving = null;
  let leaving = false;
  let lastFormula = null;

  const isTyped = (field) => field.name?.includes(":") && field.type !== "hidden";
  const textOf = (field) => (field.type === "checkbox" ? (field.checked ? "on" : "") : field.value);
  const say = (state) => { status.textContent = status.dataset[state]; };

  function keep() {
    try {
      if (Object.keys(unsaved).length === 0) localStorage.removeItem(form.dataset.store);
      else localStorage.setItem(form.dataset.store, JSON.stringify({ stamp: stamp.value, unsaved }));
    } catch { /* Storage is off or full; the server's copy remains. */ }
  }

  function recover() {
    let kept = null;
    try { kept = JSON.parse(localStorage.getItem(form.dataset.store)); } catch { /* As above. */ }
    for (const field of kept ? [...form.elements].filter(isTyped) : []) {
      const text = kept.unsaved[field.name];
      if (text === undefined || text === textOf(field)) continue;
      if (field.type === "checkbox") field.checked = text === "on";
      else field.value = text;
      unsaved[field.name] = text;
      // If the draft has moved on since, the older stamp makes the server keep a copy of it.
      stamp.value = kept.stamp;
    }
    keep();
    if (Object.keys(unsaved).length > 0 || "unsaved" in form.dataset) later(0);
  }

  function later(delay) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (saving) later(PAUSE);
      else if (!leaving) begin();
    }, delay);
  }

  function begin() {
    saving = save().finally(() => { saving = null; });
    return saving;
  }

  async function save() {
    const sent = { ...unsaved };
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    let answer;
    try {
      const options = { method: "POST", body, headers: { Accept: "application/json" }, signal: AbortSignal.timeout(30000) };
      const response = await fetch(location.pathname, options);
      if (response.status === 403 || response.redirected) return say("expired");
      answer = await response.json();
    } catch {
      later(RETRY);
      say("offline");
      return "offline";
    }
    if (answer.notice || notice.classList.contains("error")) {
      notice.textContent = answer.notice;
      notice.hidden = !answer.notice;
      notice.classList.toggle("error", !answer.stamp);
    }
    if (!answer.stamp) {
      status.textContent = answer.notice;
      return;
    }
    stamp.value = answer.stamp;
    unsaved = Object.fromEntries(Object.entries(unsaved).filter(([name, text]) => sent[name] !== text));
    keep();
    show(answer);
    if (Object.keys(unsaved).length === 0) say("saved");
  }

  function show({ parts, invalid, faults }) {
    for (const [id, html] of Object.entries(parts)) {
      const part = document.getElementById(id);
      if (part && shown.get(id) !== html) part.innerHTML = html;
      shown.set(id, html);
    }
    for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
    for (const id of invalid) document.getElementById(id)?.setAttribute("aria-invalid", "true");
    for (const badge of form.querySelectorAll("[data-faults]")) {
      badge.hidden = !faults[badge.dataset.faults];
      badge.querySelector("b").textContent = faults[badge.dataset.faults];
    }
  }

  form.addEventListener("input", ({ target }) => {
    if (target.type === "file") return form.requestSubmit(target.nextElementSibling);
    leaving = false;
    if (isTyped(target)) unsaved[target.name] = textOf(target);
    keep();
    say("saving");
    later(PAUSE);
    // Other languages need fields of their own.
    if (target.name === "task:multilingual") form.requestSubmit();
  });

  // A button first lets the saving finish. With no connection, the page and its text stay.
  form.addEventListener("submit", async (event) => {
    if (leaving) return;
    clearTimeout(timer);
    leaving = !saving && Object.keys(unsaved).length === 0;
    if (leaving) return;
    event.preventDefault();
    while (saving) await saving;
    if (await begin() === "offline") return;
    leaving = true;
    form.requestSubmit(event.submitter);
  });
  window.addEventListener("pageshow", (event) => { if (event.persisted) location.reload(); });

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input:not([type=file])")) return;
    event.preventDefault();
    later(0);
  });

  form.addEventListener("focusin", ({ target }) => {
    if (target.matches(".as-formula > input")) lastFormula = target;
  });

  form.addEventListener("click", ({ target }) => {
    if (!target.dataset.insert || !lastFormula) return;
    lastFormula.setRangeText(target.dataset.insert, lastFormula.selectionStart, lastFormula.selectionEnd, "end");
    lastFormula.focus();
    lastFormula.dispatchEvent(new Event("input", { bubbles: true }));
  });

  recover();
})();
