package org.thalweg.model;

/** Runs members one after another, each as a model of its own. */
final class SerialSimulator implements Simulator {
  private final Setup setup;
  private int steps;

  SerialSimulator(Setup setup) {
    this.setup = setup;
    this.steps = setup.clock().steps();
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void stopAfter(int rows) {
    steps = Simulator.stepsFor(setup, rows);
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int member = 0; member < parameters.length; member++) {
      Results results = new Results(setup.results());
      try (Model model = setup.newModel(parameters[member], RunContext.serial())) {
        model.advance(steps - model.step(), results);
      } catch (SimulationException | IllegalArgumentException e) {
        listener.failed(member, e.getMessage());
        continue;
      }
      listener.finished(member, results);
    }
  }
}
