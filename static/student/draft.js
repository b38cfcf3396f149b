// The answer form saves itself and shows how each field was read.
//
// `synced` is what the server is known to hold. Whatever differs from it is also kept in this
// browser until it has been saved. The `shown` field has a stamp of each text as this page last saw
// it stored, from which the server tells this page's edits from another tab's or a teammate's.
"use strict";

(() => {
  const form = document.getElementById("work");
  if (!form?.dataset.store) return;
  const PAUSE = 700, RETRY = 8000, TIMEOUT = 30000;
  const fields = [...form.querySelectorAll("[data-typed]")];
  const status = document.getElementById("draft-status");
  const notice = document.getElementById("work-notice");
  const words = status.dataset;
  const snapshot = () => Object.fromEntries(fields.map((field) => [field.name, field.value]));
  const served = (field) => field.defaultValue ?? field.querySelector("[selected]")?.value ?? "";
  let synced = "unsaved" in form.dataset ? {} : Object.fromEntries(fields.map((f) => [f.name, served(f)]));
  let queue = Promise.resolve(), timer, leaving = false, touched = new Set();
  let unconfirmed = []; // What was sent with no reply, and so may or may not be stored.
  let journalNews = 0, noticeIsOf = "";
  const reveal = (id) => { document.getElementById(id).hidden = false; };
  const givens = form.elements.givens.value;

  const unsaved = () => fields.filter((field) => field.value !== (synced[field.name] ?? ""));
  // What was typed while a save was on its way has a save of its own to come.
  const afterSave = () => (unsaved().length ? "saving" : "saved");

  function stored() {
    try { return JSON.parse(localStorage.getItem(form.dataset.store)) ?? {}; } catch { return {}; }
  }

  // Returns false where the browser gives no storage.
  function keepLocally() {
    const kept = stored();
    for (const name of touched) delete kept[name];
    for (const { name, value } of unsaved()) {
      kept[name] = { text: value, over: synced[name] ?? "", givens };
      touched.add(name);
    }
    try {
      if (Object.keys(kept).length) localStorage.setItem(form.dataset.store, JSON.stringify(kept));
      else localStorage.removeItem(form.dataset.store);
      return true;
    } catch { return false; }
  }

  function restore() {
    const kept = stored();
    for (const field of fields.filter(({ name }) => name in kept)) {
      const { text, over, givens: typedAgainst = givens } = kept[field.name];
      touched.add(field.name);
      if (field.value === over || "practice" in form.dataset) field.value = text;
      else if (text && field.value !== text) showBeside(field, `${words.other} ${text}`);
      if (typedAgainst !== givens) reveal("typed-earlier");
    }
    keepLocally();
  }

  function showBeside(field, text) {
    const note = document.createElement("p");
    note.className = "other typed";
    note.textContent = text;
    const entry = field.closest(".entry");
    const isShown = [...entry.querySelectorAll(".other")].some((other) => other.textContent === note.textContent);
    if (!isShown) entry.append(note);
  }

  function say(state) {
    status.textContent = words[state];
    status.className = state;
  }

  // `about` is what the notice is of, so that it can go when that has been put right.
  function announce(text, about = "") {
    document.getElementById("page-notice")?.remove();
    notice.textContent = text;
    notice.hidden = !text;
    noticeIsOf = about;
  }

  function dropSettledNotices() {
    const isReadable = !form.querySelector("[aria-invalid=true]");
    if (isReadable) document.getElementById("page-notice")?.remove();
    if (noticeIsOf === "unreadable" ? isReadable : noticeIsOf === "clash" && !form.querySelector(".other.clash")) announce("");
  }

  function showFeedback(feedback, sent) {
    for (const field of fields) {
      const line = document.getElementById(`${field.id}-feedback`);
      if (!line || field.value !== sent[field.name]) continue;
      const { text = "", state = "" } = feedback[field.name] ?? {};
      const isNews = line.textContent !== text;
      if (isNews) line.textContent = text;
      line.className = `feedback ${state}`;
      field.setAttribute("aria-invalid", state === "error");
      if (isNews && field === document.activeElement) field.dispatchEvent(new Event("feedback", { bubbles: true }));
    }
  }

  function setStamp(name, stamp) {
    form.elements.shown.value = JSON.stringify({ ...JSON.parse(form.elements.shown.value), [name]: stamp });
  }

  function put(field, text) {
    if (field.options && ![...field.options].some(({ value }) => value === text)) field.add(new Option(text, text));
    field.value = text;
  }

  function askAbout(field, { text, stamp }) {
    const entry = field.closest(".entry"), asked = entry.querySelector(".clash");
    if (asked?.dataset.stamp === stamp) return;
    asked?.remove();
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const question = make("div", { className: "other clash", role: "alert" });
    const choice = (label, isTheirs) => make("button", {
      type: "button", className: "small", textContent: label,
      onclick() {
        question.remove();
        field.focus();
        queue = queue.then(() => {
          entry.querySelector(".clash")?.remove();
          if (isTheirs) put(field, text);
          setStamp(field.name, stamp);
        });
        saveSoon(0);
      },
    });
    question.dataset.stamp = stamp;
    const theirs = make("span", { className: "typed", textContent: `${words.theirs} ${text || words.empty}` });
    question.append(theirs, choice(words.keep, false), choice(words.take, true));
    entry.append(question);
  }

  function bringIn(field, text) {
    if (field.value) showBeside(field, `${words.before} ${field.value}`);
    put(field, text);
    field.closest(".entry").classList.add("incoming");
    if (!field.closest("#journal") || !document.getElementById("earlier-journals")) return;
    journalNews += 1;
    reveal("journal-changed");
  }

  // Takes in what was saved elsewhere. `sent` is brought up to date with it.
  function merge({ shown, incoming, clashes }, sent) {
    const before = JSON.parse(form.elements.shown.value);
    for (const field of fields) {
      const { name } = field, theirs = clashes[name]?.text ?? incoming[name];
      if (!(name in clashes)) field.closest(".entry").querySelector(".clash")?.remove();
      if (theirs === undefined) {
        synced[name] = sent[name];
      } else if (unconfirmed.some((earlier) => earlier[name] === theirs)) { // It is this page's own text.
        if (name in clashes) shown[name] = clashes[name].stamp;
        synced[name] = theirs;
        saveSoon(0);
      } else if (name in clashes) {
        askAbout(field, clashes[name]);
      } else if (field.value === sent[name]) {
        bringIn(field, theirs);
        synced[name] = sent[name] = theirs;
      } else { // Typed in meanwhile, so the next save finds a clash.
        shown[name] = before[name];
      }
    }
    form.elements.shown.value = JSON.stringify(shown);
    unconfirmed = [];
  }

  function showEarlierJournals(html) {
    const holder = document.getElementById("earlier-journals");
    if (holder && !holder.querySelector("[open]")) holder.innerHTML = html;
  }

  function freshToken() {
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
    if (token) form.elements.csrfmiddlewaretoken.value = token;
  }

  // Resolves to the server's reply, to "expired" when the login has gone, or to "offline".
  async function post(action) {
    freshToken();
    const sent = snapshot();
    const body = new URLSearchParams([...new FormData(form)].filter(([, v]) => typeof v === "string"));
    body.set("action", action);
    let reply;
    try {
      const headers = { Accept: "application/json" };
      const signal = AbortSignal.timeout?.(TIMEOUT);
      const response = await fetch(form.getAttribute("action"), { method: "POST", body, headers, signal });
      if (response.status === 403 || response.redirected) return "expired";
      reply = await response.json();
    } catch {
      unconfirmed = [...unconfirmed.slice(-20), sent];
      return "offline";
    }
    if (reply.shown) merge(reply, sent);
    else if (reply.saved) synced = sent;
    if (reply.feedback) showFeedback(reply.feedback, sent);
    if (reply.outdated) reveal("outdated");
    if ("earlier" in reply) showEarlierJournals(reply.earlier);
    dropSettledNotices();
    for (const [key, text] of Object.entries(reply.precisions ?? {})) {
      document.getElementById(`precision-${key}`)?.replaceChildren(text);
    }
    if (reply.journal) form.dispatchEvent(new CustomEvent("journal", { detail: reply.journal }));
    keepLocally();
    return reply;
  }

  async function save() {
    if (leaving) return;
    const newsBefore = journalNews, reply = await post("save");
    if (typeof reply === "string") {
      say(reply);
      saveSoon(RETRY);
    } else if (form.querySelector(".other.clash")) {
      say("clash");
    } else if (journalNews > newsBefore) {
      say("teammate");
    } else {
      say(reply.saved ? afterSave() : "local");
      if (reply.message) announce(reply.message);
    }
  }

  function saveSoon(delay) {
    clearTimeout(timer);
    timer = setTimeout(() => { queue = queue.then(save); }, delay);
  }

  async function submit(button) {
    const reply = await post("submit");
    if (reply === "expired") return sendAsPage(button);
    if (reply.location) {
      leaving = true;
      return location.assign(reply.location);
    }
    button.disabled = false;
    const clash = form.querySelector(".other.clash button");
    if (reply === "offline") announce(words.unsent);
    else if (clash?.closest("#journal")) announce(words.clash, "clash");
    else announce(reply.message || words.unsent, reply.unreadable ? "unreadable" : "");
    const fault = clash ?? form.querySelector("[aria-invalid=true]");
    (reply !== "offline" && fault ? fault : notice).focus();
    if (clash) say("clash");
    else if (reply.saved) say(afterSave());
    else saveSoon(PAUSE);
  }

  // Readings that come in after the button was pressed have not been seen, so they stop it.
  async function press(button, inPlace, newsSeen) {
    if (!inPlace && unsaved().length) await post("save");
    if (button.value !== "submit" || journalNews === newsSeen) return inPlace ? submit(button) : sendAsPage(button);
    button.disabled = false;
    document.getElementById("journal-changed").focus();
  }

  function isBlankStep(field) {
    const spareRun = Number(field.closest("tr")?.dataset.run) > Number(form.dataset.runs);
    return "step" in field.dataset && !spareRun && !field.value.trim();
  }

  function sendAsPage(button) {
    leaving = true;
    button.disabled = false;
    freshToken();
    // A form ignores a new submission until the event of the last one is over.
    setTimeout(() => form.requestSubmit(button));
  }

  form.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (leaving || event.defaultPrevented || !button) return;
    event.preventDefault();
    clearTimeout(timer);
    const hasFile = [...form.querySelectorAll("[type=file]")].some((input) => input.files.length);
    if (button.value === "save" && !hasFile) return saveSoon(0);
    if (button.value === "submit" && fields.some(isBlankStep) && !window.confirm(words.blank)) return saveSoon(0);
    button.disabled = true;
    const inPlace = button.value === "submit" && !hasFile, newsSeen = journalNews;
    queue = queue.then(() => press(button, inPlace, newsSeen));
  });

  form.addEventListener("input", (event) => {
    if (!("typed" in event.target.dataset)) return;
    leaving = false;
    keepLocally();
    say("saving");
    saveSoon(PAUSE);
  });

  window.addEventListener("online", () => unsaved().length && saveSoon(0));
  // Coming back to the page also asks whether the givens or the journal have changed meanwhile.
  document.addEventListener("visibilitychange", () => (!document.hidden || unsaved().length) && saveSoon(0));
  window.addEventListener("pageshow", (event) => {
    if (!event.persisted) return;
    leaving = false;
    for (const button of form.querySelectorAll("button:not([data-closed])")) button.disabled = false;
  });
  window.addEventListener("beforeunload", (event) => {
    if (!leaving && unsaved().length && !keepLocally()) event.preventDefault();
  });

  restore();
  if (unsaved().length) saveSoon(0);
})();
