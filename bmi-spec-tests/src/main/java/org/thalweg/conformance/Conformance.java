package org.thalweg.conformance;

import java.util.List;
import java.util.stream.Stream;
import org.thalweg.conformance.Finding.Verdict;

/** The whole suite. */
public final class Conformance {

  /** The checks in order. The others are pointless if the first fails. */
  static final List<Check> CHECKS =
      Stream.of(
              List.of(Check.rule("initialize and finalize work", Instances::start)),
              MetadataChecks.all(),
              GridChecks.all(),
              TimeChecks.all(),
              ValueChecks.all(),
              MisuseChecks.all())
          .flatMap(List::stream)
          .toList();

  private Conformance() {}

  /** Runs every check in this process, or only the first if the component does not start. */
  public static List<Finding> check(Subject subject) {
    Finding first = CHECKS.get(0).run(subject);
    Stream<Check> rest = first.verdict() == Verdict.PASSED ? CHECKS.stream().skip(1) : Stream.of();
    return Stream.concat(Stream.of(first), rest.map(check -> check.run(subject))).toList();
  }
}
