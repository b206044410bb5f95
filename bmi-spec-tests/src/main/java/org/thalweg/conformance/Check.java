package org.thalweg.conformance;

import java.util.function.Consumer;
import org.thalweg.conformance.Finding.Verdict;

/**
 * One rule, tried on instances of its own.
 *
 * @param ifBroken how grave it is to break the rule
 */
record Check(String name, Verdict ifBroken, Consumer<Instances> body) {

  static Check rule(String name, Consumer<Instances> body) {
    return new Check(name, Verdict.FAILED, body);
  }

  static Check advice(String name, Consumer<Instances> body) {
    return new Check(name, Verdict.WARNING, body);
  }

  Finding run(Subject subject) {
    try (Instances trial = new Instances(subject)) {
      body.accept(trial);
    } catch (Expect.Inapplicable e) {
      return new Finding(name, Verdict.INAPPLICABLE, e.getMessage());
    } catch (RuntimeException e) {
      return broken(e.getMessage() == null ? e.toString() : e.getMessage());
    }
    return new Finding(name, Verdict.PASSED, "");
  }

  Finding broken(String detail) {
    return new Finding(name, ifBroken, detail.replaceAll("\\s+", " "));
  }
}
