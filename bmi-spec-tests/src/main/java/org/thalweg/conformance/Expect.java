package org.thalweg.conformance;

import org.thalweg.nativebmi.BrokenComponentException;

/** The assertions of the checks. */
final class Expect {
  private Expect() {}

  /** The component has broken a rule. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String message) {
      super(message);
    }
  }

  /** The component has nothing that a check looks at. */
  static final class Inapplicable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Inapplicable(String message) {
      super(message);
    }
  }

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new Violation(otherwise);
    }
  }

  static void applicable(boolean holds, String otherwise) {
    if (!holds) {
      throw new Inapplicable(otherwise);
    }
  }

  static void equal(String what, long actual, long expected) {
    that(actual == expected, what + " is " + actual + ", not " + expected);
  }

  /** Expects the same bits; NaN equals NaN. */
  static void same(String what, double[] actual, double[] expected) {
    equal("the length of " + what, actual.length, expected.length);
    for (int i = 0; i < actual.length; i++) {
      if (Double.compare(actual[i], expected[i]) != 0) {
        throw new Violation(what + " has " + actual[i] + " at index " + i + ", not " + expected[i]);
      }
    }
  }

  /** Tells whether a call succeeds. It may fail, but only in the way that BMI provides. */
  static boolean succeeds(Runnable call) {
    try {
      call.run();
      return true;
    } catch (Violation | Inapplicable | BrokenComponentException e) {
      throw e;
    } catch (RuntimeException refusal) {
      return false;
    }
  }

  /** The same for a function that need not exist. */
  static boolean answers(Runnable call) {
    try {
      return succeeds(call);
    } catch (BrokenComponentException e) {
      if (e.isAbsence()) {
        return false;
      }
      throw e;
    }
  }

  static void refused(String what, Runnable call) {
    that(!succeeds(call), what + " reports success");
  }
}
