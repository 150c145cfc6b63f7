/** Something that the user must agree to first. */
export interface Confirmation {
  title: string;
  /** A paragraph each. */
  details: string[];
  /** The label of the button that agrees. */
  action: string;
}

export type Ask = (question: Confirmation) => Promise<boolean>;
