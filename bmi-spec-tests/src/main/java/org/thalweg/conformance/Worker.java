package org.thalweg.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.conformance.Finding.Verdict;
import org.thalweg.nativebmi.ChildJava;
import org.thalweg.nativebmi.NativeBmi;

/** The process in which a C component is checked. It reports by appending lines to a file. */
final class Worker {
  private static final int FIXED_ARGUMENTS = 5;

  private Worker() {}

  /** Returns the arguments of {@link #main} that run the checks from one of them on. */
  static List<String> arguments(IsolatedCheck job, Path report, int first) {
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of(report.toString(), Integer.toString(first)));
    arguments.addAll(List.of(job.library().toString(), job.registration(), job.config()));
    job.inputs().forEach((name, value) -> arguments.addAll(List.of(name, value.toString())));
    return arguments;
  }

  /** Reads a line of the report. */
  static Finding parse(Check check, String line) {
    String[] parts = line.split("\t", 2);
    return new Finding(check.name(), Verdict.valueOf(parts[0]), parts[1]);
  }

  public static void main(String[] args) throws IOException {
    ChildJava.endWithParent();
    Map<String, Double> inputs = new LinkedHashMap<>();
    for (int i = FIXED_ARGUMENTS; i < args.length; i += 2) {
      inputs.put(args[i], Double.valueOf(args[i + 1]));
    }
    Subject subject = new Subject(() -> new NativeBmi(Path.of(args[2]), args[3]), args[4], inputs);
    for (int i = Integer.parseInt(args[1]); i < Conformance.CHECKS.size(); i++) {
      Finding finding = Conformance.CHECKS.get(i).run(subject);
      String line = finding.verdict() + "\t" + finding.detail() + "\n";
      Files.writeString(Path.of(args[0]), line, StandardOpenOption.APPEND);
      if (i == 0 && finding.verdict() != Verdict.PASSED) {
        return;
      }
    }
  }
}
