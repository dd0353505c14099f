// What a web form says in place of the words that suit a terminal. None of it holds a name, a code or a key to press.

/** Each stands for the code that follows `form-`, unless a spec rewords that one alone. */
export const FORM_VARIANTS = {
  "form-transaction-help": "Select what you want to do.",
  "form-menu-help": "Select what you want to do.",
  "form-nothing-to-enter": "There are no questions to answer here.",
  "form-current-transaction": "{name}",
  "form-unknown": "There is no record for {key}.",
  "form-duplicate": "There is already a record for {key}.",
  "form-rule": "This answer is not allowed. Check it and try again.",
  "form-warning": "If it is right, leave it as it is and continue.",
  "form-compute": "This gives a result that is not allowed. Check your answers.",
  "form-does-not-apply": "An answer that no longer applies was left out.",
  "form-confirm-store": "Store this record?",
  "form-confirm-delete": "Delete this record?",
  "form-confirm-help": "Select yes or no.",
  "form-count-of": "{count} records",
  "form-one-of": "1 record",
} as const;

export const FORM_WORDS = {
  ...FORM_VARIANTS,
  "select-yes-or-no": "Select yes or no.",
  "select-option": "Select an option.",
  "select-from-list": "Select an option from the list.",
  "select-several": "Select at least one option.",
  "select-box": "Tick the box to continue.",
  "select-in-order": "Select the options in order, starting with the first.",
  "select-number": "Select a number from {min} to {max}.",
  "select-date": "Select a date.",
  "select-time": "Select a time.",
  "select-date-and-time": "Select a date and a time.",
  "move-slider": "Move the slider to give your answer.",
  "mark-done": "Mark this as done.",
  "enter-day-month-year": "Enter a day, a month and a year.",
  "enter-day-month": "Enter a day and a month.",
  "enter-month-year": "Enter a month and a year.",
  "enter-day": "Enter a day from 1 to {max}.",
  "enter-month": "Enter a month from 1 to 12.",
  "only-letters": "Use only letters and spaces.",
  "for-example": "For example, {example}",
  "record-number": "Its number is {value}.",
} as const;
