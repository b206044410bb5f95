package org.thalweg.conformance;

import edu.colorado.csdms.bmi.BMI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The instances that one check makes. All are finalized when it ends. */
final class Instances implements AutoCloseable {
  private final Subject subject;
  private final List<BMI> instances = new ArrayList<>();

  Instances(Subject subject) {
    this.subject = subject;
  }

  String config() {
    return subject.config();
  }

  /** Returns an instance that is not initialized. */
  BMI blank() {
    BMI bmi = subject.factory().get();
    instances.add(bmi);
    return bmi;
  }

  /** Returns an instance at its start. */
  Probe start() {
    BMI bmi = blank();
    bmi.initialize(subject.config());
    return new Probe(bmi, subject.inputs());
  }

  /** Returns an instance that has taken one step, so that its inputs and fluxes have values. */
  Probe underWay() {
    Probe probe = start();
    probe.step();
    return probe;
  }

  /** Returns how two runs, one after the other, differ after a step, if they do. */
  Optional<String> chance() {
    Probe first = underWay();
    Map<String, double[]> expected = first.snapshot();
    first.bmi().finalize();
    Probe second = underWay();
    try {
      second.expectState("in a second run", expected);
      return Optional.empty();
    } catch (Expect.Violation difference) {
      return Optional.of(difference.getMessage());
    } finally {
      second.bmi().finalize();
    }
  }

  /** Skips a check that compares two runs, if any two differ. */
  void requireRepeatable() {
    Expect.applicable(chance().isEmpty(), "the component starts from random values");
  }

  @Override
  public void close() {
    instances.forEach(BMI::finalize);
  }
}
