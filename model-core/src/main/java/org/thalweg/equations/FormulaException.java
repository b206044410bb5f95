package org.thalweg.equations;

/** A fault in the text of a formula. */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String remedy;

  FormulaException(String cause, String remedy) {
    super(cause);
    this.remedy = remedy;
  }

  public String remedy() {
    return remedy;
  }
}
