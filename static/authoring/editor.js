// Saves the editor's page as it is typed, and shows what the server makes of it.
// Text that the server hasn't confirmed is also kept in the browser.
"use strict";

(() => {
  const PAUSE = 350;
  const RETRY = 5000;
  const form = document.getElementById("editor");
  const status = document.getElementById("editor-status");
  const notice = document.getElementById("editor-notice");
  // The stamp of each field's text as the server last knew this page to have it.
  const stamps = JSON.parse(form.elements.shown.value);
  const feedback = new Map();
  const clashes = new Map();
  let unsaved = {};
  let timer = null;
  let saving = null;
  let pressed = 0;
  let leaving = false;
  let lastFormula = null;

  const isTyped = (field) => field.name?.includes(":") && field.type !== "hidden";
  const textOf = (field) => (field.type === "checkbox" ? (field.checked ? "on" : "") : field.value);
  const fieldNamed = (name) => form.querySelector(`[name="${CSS.escape(name)}"]:not([type=hidden])`);
  const say = (state) => { status.textContent = status.dataset[state]; };

  function put(field, text) {
    if (field.type === "checkbox") field.checked = text === "on";
    else field.value = text;
  }

  function restamp(name, stamp) {
    stamps[name] = stamp ?? undefined;
    form.elements.shown.value = JSON.stringify(stamps);
  }

  function announce(text, isError = false) {
    notice.firstElementChild.textContent = text;
    notice.hidden = !text;
    notice.classList.toggle("error", isError);
    // It sticks to the top of the screen, and must not cover the field that is being typed in.
    const field = document.activeElement.getBoundingClientRect();
    const covered = notice.getBoundingClientRect().bottom - field.top;
    const isSmall = field.height < innerHeight / 2;
    if (text && covered > 0 && field.bottom > 0 && isSmall && isTyped(document.activeElement)) scrollBy(0, -covered - 32);
  }

  function stop(state) {
    say(state);
    announce(status.dataset[state], true);
    return state;
  }

  function keep(isSent = false) {
    const names = Object.keys(unsaved);
    const typedOver = Object.fromEntries(names.map((name) => [name, stamps[name] ?? null]));
    try {
      if (names.length === 0) localStorage.removeItem(form.dataset.store);
      else localStorage.setItem(form.dataset.store, JSON.stringify({ typedOver, unsaved, isSent }));
    } catch { /* Storage is off or full; the server's copy remains. */ }
  }

  function recover() {
    let kept = null;
    try { kept = JSON.parse(localStorage.getItem(form.dataset.store)); } catch { /* As above. */ }
    // Text that went on with the form, for its clash to be settled, is wanted only after Back.
    if (kept?.isSent && performance.getEntriesByType("navigation")[0]?.type === "navigate") kept = null;
    for (const field of kept ? [...form.elements].filter(isTyped) : []) {
      const text = kept.unsaved[field.name];
      if (text === undefined || text === textOf(field)) continue;
      put(field, text);
      unsaved[field.name] = text;
      // If the field has changed since, the older stamp makes that a clash.
      restamp(field.name, kept.typedOver ? kept.typedOver[field.name] : "unknown");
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
    const sent = new Map([...form.elements].filter(isTyped).map((field) => [field.name, textOf(field)]));
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    let response;
    let answer;
    try {
      const options = { method: "POST", body, headers: { Accept: "application/json" }, signal: AbortSignal.timeout(30000) };
      response = await fetch(location.pathname, options);
      if (response.status === 403 || response.redirected) return stop("expired");
      if (response.status === 404) return stop("deleted");
      answer = await response.json();
    } catch {
      later(RETRY);
      stop(response && !response.ok ? "failed" : "offline");
      return "offline";
    }
    if (!answer.updates) {
      announce(answer.notice, true);
      status.textContent = answer.notice;
      return "refused";
    }
    const isBehind = !catchUp(answer.updates, sent);
    const undecided = new Set(Object.keys(answer.clashes).map((name) => name.split(":")[0]));
    const isSaved = (name) => sent.get(name) === unsaved[name] && !undecided.has(name.split(":")[0]);
    for (const name of Object.keys(unsaved).filter(isSaved)) delete unsaved[name];
    keep();
    show(answer);
    // Settling a clash brings a new page anyway.
    announce(undecided.size > 0 ? "" : answer.notice || (isBehind ? status.dataset.outdated : ""));
    showClashes(answer.clashes);
    if (clashes.size > 0) say("clash");
    else if (Object.keys(unsaved).length === 0) say("saved");
    return "saved";
  }

  // Another's text goes into a field that this person has left alone. Not under a pressed button,
  // which must act on what they saw. Returns whether the page had a place for everything.
  function catchUp(updates, sent) {
    let isWhole = true;
    for (const [name, [text, stamp]] of Object.entries(updates)) {
      const field = fieldNamed(name);
      if (field && sent.get(name) !== text) {
        if (pressed > 0 || textOf(field) !== sent.get(name)) continue;
        put(field, text);
        if (textOf(field) !== text) put(field, sent.get(name));
      }
      if (field && [sent.get(name), textOf(field)].includes(text)) restamp(name, stamp);
      else isWhole = false;
    }
    return isWhole;
  }

  function showClashes(found) {
    for (const [name, { html, box }] of clashes) {
      if (found[name] === html) continue;
      box.remove();
      if (!found[name]) clashes.delete(name);
    }
    for (const [name, html] of Object.entries(found)) {
      const field = fieldNamed(name);
      if (!field || clashes.get(name)?.html === html) continue;
      const place = field.closest(".control, .table-scroll, .actions");
      place.insertAdjacentHTML("afterend", html);
      const box = place.nextElementSibling;
      field.closest("details")?.setAttribute("open", "");
      if (!clashes.has(name)) box.scrollIntoView({ block: "nearest" });
      clashes.set(name, { html, box });
    }
  }

  function show({ parts, invalid, faults }) {
    for (const [id, html] of Object.entries(parts)) {
      const part = document.getElementById(id);
      if (part && feedback.get(id) !== html) part.innerHTML = html;
      feedback.set(id, html);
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
    pressed += 1;
    while (saving) await saving;
    const outcome = await begin();
    pressed -= 1;
    if (outcome === "offline" || event.submitter?.isConnected === false) return;
    keep(outcome === "saved");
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
    if (target.dataset.insert.endsWith("()")) lastFormula.selectionEnd -= 1;
    lastFormula.focus();
    lastFormula.dispatchEvent(new Event("input", { bubbles: true }));
  });

  recover();
})();
