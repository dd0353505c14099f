/**
 * A button such as Next changes the page at once, so the second half of a double click would land on whatever has taken
 * its place. It could pick an answer that nobody meant, or take the focus from the new question.
 */
export function guardDoubleClicks(): void {
  let beganOnButton = false;
  const guard = (event: MouseEvent): void => {
    if (event.detail === 1) beganOnButton = event.target instanceof Element && event.target.closest("button") !== null;
    else if (event.detail > 1 && beganOnButton) event.preventDefault();
  };
  for (const type of ["mousedown", "click"] as const) document.addEventListener(type, guard, true);
}
