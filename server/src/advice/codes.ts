/** Most severe first. */
export const SEVERITIES = ["error", "warning", "information", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);
}

interface Rule {
  readonly severity: Severity;
  readonly summary: string;
}

/** What is found in a file alone, so in the editor too. Each code has a section in docs/findings.md. */
export const RULES = {
  "padding-hole": { severity: "warning", summary: "A class leaves unused bytes between its fields." },
  "padding-waste": { severity: "warning", summary: "A quarter or more of an object is padding." },
  "field-order": { severity: "warning", summary: "Another declaration order makes the object smaller." },
  "size-step": { severity: "hint", summary: "A few bytes cost the object a whole alignment step." },
  "outer-reference": {
    severity: "warning",
    summary: "An inner class stores an enclosing instance that it never uses.",
  },
  "boxed-field": { severity: "warning", summary: "A field holds a box that can never be null." },
  "constant-field": { severity: "warning", summary: "A final instance field has the same value in every instance." },
  "eager-collection": { severity: "hint", summary: "Every instance allocates a collection that no constructor fills." },
  "contended-ignored": { severity: "warning", summary: "@Contended has no effect on this profile." },
  "padding-defeated": { severity: "warning", summary: "The VM moves a field past hand-written cache-line padding." },
  "size-budget": {
    severity: "error",
    summary: "An instance is larger than its class's `// layout: max N` comment allows.",
  },
} as const satisfies Record<string, Rule>;

export type RuleCode = keyof typeof RULES;
export const RULE_CODES = Object.keys(RULES) as RuleCode[];

/** With the one finding that needs a baseline to compare with. */
export const ALL_RULES = {
  ...RULES,
  "size-growth": { severity: "error", summary: "An instance is larger than the baseline records." },
} as const satisfies Record<string, Rule>;

export type Code = keyof typeof ALL_RULES;
