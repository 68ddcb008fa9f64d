// The address's fragment says all that is shown, so every view has a link.

/** @returns {Place} */
export const here = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** @param {Place} place */
export const linkTo = (place) =>
  `#${new URLSearchParams(Object.entries(place).filter(([, value]) => value !== ""))}`;

/**
 * An empty value is removed.
 * @param {Place} changes
 */
export function go(changes) {
  location.hash = linkTo({...here(), ...changes});
}

/**
 * Changes the address without a step in the history, or a new showing.
 * @param {Place} changes
 */
export const note = (changes) => history.replaceState(null, "", linkTo({...here(), ...changes}));
