package org.thalweg.flex.circuit;

import java.util.List;
import java.util.Optional;

/**
 * Takes a stage through a block, copying each step's values to and from its ports.
 *
 * @param feeds for each array that the stage reads in every step, its wire
 */
record Stepwise(Stage stage, Ports ports, List<Feed> feeds, List<Wire> outputs) implements Section {
  record Feed(Wire wire, double[] port) {}

  @Override
  public void prepare() {
    stage.prepare();
  }

  @Override
  public Optional<String> obstacle() {
    return stage instanceof Channel ? Optional.empty() : Optional.of(ports.path());
  }

  @Override
  public ReverseSection reversed(ReverseCircuit circuit) {
    return new ReverseChannel((Channel) stage, feeds.get(0).wire, outputs.get(0), circuit);
  }

  @Override
  public void run(int firstStep, int steps) {
    int lanes = ports.lanes();
    for (int step = 0; step < steps; step++) {
      ports.conditions().setStep(firstStep + step);
      for (int i = 0; i < feeds.size(); i++) {
        Feed feed = feeds.get(i);
        for (int lane = 0; lane < lanes; lane++) {
          feed.port[lane] = feed.wire.at(step, lane, lanes);
        }
      }
      stage.step();
      for (int i = 0; i < outputs.size(); i++) {
        System.arraycopy(ports.outputs()[i], 0, outputs.get(i).series, step * lanes, lanes);
      }
    }
  }
}
