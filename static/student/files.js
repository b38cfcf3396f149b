// A file that is too large is refused before the upload, which on a slow connection takes minutes.
"use strict";

document.getElementById("work")?.addEventListener("change", ({ target }) => {
  if (target.type !== "file") return;
  const tooLarge = [...target.files].some(({ size }) => size > target.dataset.megabytes * 2 ** 20);
  target.parentElement.querySelector(".errorlist")?.remove();
  if (!tooLarge) return;
  target.value = "";
  const note = { className: "errorlist", role: "alert", textContent: target.dataset.tooLarge };
  target.after(Object.assign(document.createElement("p"), note));
});
