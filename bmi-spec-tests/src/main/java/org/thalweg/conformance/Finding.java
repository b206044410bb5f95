package org.thalweg.conformance;

/**
 * What came of one check.
 *
 * @param detail what was wrong, or why the check does not apply; empty if it passed
 */
public record Finding(String check, Verdict verdict, String detail) {

  /** How a check ended. */
  public enum Verdict {
    PASSED,
    /** The component has nothing that this check looks at. */
    INAPPLICABLE,
    /** It is within the specification, but trouble for a coupler or a careless caller. */
    WARNING,
    /** It breaks the specification. */
    FAILED
  }
}
