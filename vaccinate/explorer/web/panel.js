// On a narrow screen the tabs lie below the picture, and a panel would open beyond the bottom of the screen.

const LOWEST_TABS = 0.75; // the tabs end within this part of the screen's height

/** When a tab is clicked below `stage`, scroll its panel into view, and keep as much of the stage in view as fits. */
export function revealPanels(stage) {
  const reveal = ({ target }) => {
    const tab = target.closest?.(".st-key-panel [role=tab]");
    if (!tab) return;
    const [picture, { top, bottom }] = [stage.getBoundingClientRect(), tab.getBoundingClientRect()];
    const distance = Math.max(picture.top, bottom - LOWEST_TABS * innerHeight);
    // At once: Streamlit's own scrolling to the tab would cancel a smooth one.
    if (top >= picture.bottom && distance > 0) tab.closest("main")?.scrollBy(0, distance);
  };
  document.addEventListener("click", reveal, true); // a tab keeps its clicks from bubbling
}
