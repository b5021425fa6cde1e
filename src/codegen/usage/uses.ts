// A place where a feature or a source file names something.

export interface Use {
  file: string;
  line: number;
  name: string;
  /**
   * `required`: the rule must exist. `optional`: without a rule the name is looked for as text on the page.
   * `place`: a section or frame, which seldom has a rule.
   * `caption`: a field's. `learned`: the code makes the rule. `mention`: any other string in code.
   */
  role: 'required' | 'optional' | 'place' | 'caption' | 'learned' | 'mention';
}

/** What stands for a part of a name that is only known when the test runs. */
export const UNKNOWN_PART = '\uFFFC';
