export interface FieldProps {
  label: string;
  /** Its place in a case, such as `contract.capacity`: a problem that names it is flagged here. */
  field?: string;
  hint?: string;
  /** A message of the caller's own. */
  error?: string;
  /** For a table cell: the label is for screen readers only, and a `<FormProblems>` nearby shows the message. */
  compact?: boolean;
  disabled?: boolean;
}
