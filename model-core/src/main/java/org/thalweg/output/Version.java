package org.thalweg.output;

/** The release of Thalweg that is running. */
public final class Version {
  private Version() {}

  /** Returns a number such as {@code 0.2.0}, or {@code unreleased} outside a built jar. */
  public static String number() {
    String number = Version.class.getPackage().getImplementationVersion();
    return number == null ? "unreleased" : number;
  }
}
