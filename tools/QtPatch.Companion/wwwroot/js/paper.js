// Where things are on a strip that scrolls.

/** From 0 at the element's left edge to 1 at its right. */
export function fractionAt(element, clientX) {
  const { left, width } = element.getBoundingClientRect();
  return (clientX - left) / width;
}

export function centre(scroller, fraction) {
  scroller.scrollLeft = fraction * scroller.scrollWidth - scroller.clientWidth / 2;
}

// These keys move a caliper that has the focus, so they must not scroll as well.
addEventListener('keydown', event => {
  if (event.target.matches?.('[role=slider]') && /^(Arrow|Page)/.test(event.key)) event.preventDefault();
});
