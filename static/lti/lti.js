// Hands control back to the LMS after choosing content, and after registration.
"use strict";

document.querySelector("form[data-send-at-once]")?.submit();

document.querySelector("[data-close-in]")?.addEventListener("click", (event) => {
  const lms = window.opener ?? window.parent;
  lms.postMessage({ subject: "org.imsglobal.lti.close" }, event.currentTarget.dataset.closeIn);
});
