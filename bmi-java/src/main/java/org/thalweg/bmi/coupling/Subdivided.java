package org.thalweg.bmi.coupling;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Fact;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/**
 * A model under a host that takes shorter steps. Inputs are gathered over the host's steps, the
 * model steps with the last of them, and its outputs hold until it steps again.
 */
final class Subdivided implements Model {
  private static final List<String> OF_THE_DAY =
      List.of(
          Weather.MEAN_TEMPERATURE.standardName(),
          Weather.MINIMUM_TEMPERATURE.standardName(),
          Weather.MAXIMUM_TEMPERATURE.standardName());

  private final Model model;
  private final int hostSteps;
  private final Setup setup;
  private final List<Variable> variables = new ArrayList<>();
  private final List<GatheredInput> gathered = new ArrayList<>();
  private final Map<Variable, List<GatheredInput>> fedBy = new LinkedHashMap<>();

  /** The host's steps since the model's last. */
  private int done;

  Subdivided(Model model, CouplerClock time, BmiBlock block) {
    this.model = model;
    this.hostSteps = time.hostSteps();
    this.setup = new HostSetup(model.setup(), time.clock());
    List<GatheredInput> followers = new ArrayList<>();
    for (Variable variable : model.variables()) {
      if (variable.role() != Role.INPUT) {
        variables.add(variable);
        continue;
      }
      GatheredInput input = new GatheredInput(variable, block.coupled());
      gathered.add(input);
      variables.addAll(input.state());
      if (followsTemperature(variable, block)) {
        followers.add(input);
      } else {
        Variable offered = variable.redeclare().computedBy(input::read);
        variables.add(offered);
        fedBy.put(offered, new ArrayList<>(List.of(input)));
      }
    }
    if (!followers.isEmpty()) {
      fedBy.get(variable(Weather.TEMPERATURE.standardName())).addAll(followers);
    }
  }

  /** ngen has only the hours' temperatures, from which those of the day follow. */
  private boolean followsTemperature(Variable input, BmiBlock block) {
    String temperature = Weather.TEMPERATURE.standardName();
    return block.host() == Host.NGEN
        && model.setup().clock().stepSeconds() == Clock.SECONDS_PER_DAY
        && OF_THE_DAY.contains(input.name())
        && !block.variables().get(input.name()).isPresent()
        && model.variables().stream().anyMatch(other -> other.name().equals(temperature));
  }

  /** Between two of the model's steps this is its own checkpoint, which needs no host. */
  Checkpoint save() {
    return Checkpoint.of(done == 0 ? model : this);
  }

  void restore(Checkpoint checkpoint) {
    Clock own = model.setup().clock();
    if (Duration.between(own.start(), checkpoint.date()).toSeconds() % own.stepSeconds() == 0) {
      checkpoint.restore(model);
      done = 0;
    } else {
      checkpoint.restore(this);
    }
    gathered.forEach(GatheredInput::release);
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public int step() {
    return model.step() * hostSteps + done;
  }

  @Override
  public void advance(int steps, Results into) {
    setup.clock().checkAdvance(step(), steps);
    for (int step = 0; step < steps; step++) {
      gathered.forEach(GatheredInput::requireValue);
      if (done + 1 < hostSteps) {
        gathered.forEach(input -> input.gather(done));
        done++;
      } else {
        gathered.forEach(input -> input.feed(model, hostSteps));
        model.advance(1, into);
        done = 0;
      }
      gathered.forEach(GatheredInput::release);
    }
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public void set(Variable variable, double[] values) {
    List<GatheredInput> inputs = fedBy.get(variable);
    if (inputs == null) {
      model.set(variable, values);
    } else {
      variable.checkSettable(values);
      inputs.forEach(input -> input.set(values));
    }
  }

  @Override
  public double[] parameters() {
    return model.parameters();
  }

  @Override
  public void setParameters(double[] values) {
    model.setParameters(values);
  }

  @Override
  public Balance balance() {
    return model.balance();
  }

  @Override
  public void seek(int step) {
    model.seek(step / hostSteps);
    done = step % hostSteps;
  }

  @Override
  public void close() {
    model.close();
  }

  /** The model's set-up on the host's clock, as a checkpoint inside a step needs it. */
  private record HostSetup(Setup own, Clock clock) implements Setup {
    @Override
    public String family() {
      return own.family();
    }

    @Override
    public List<Parameter> parameters() {
      return own.parameters();
    }

    @Override
    public ResultLayout results() {
      return own.results();
    }

    @Override
    public Model newModel(double[] parameters, RunContext context) {
      throw new UnsupportedOperationException("only a coupling puts a model on a host's clock");
    }

    @Override
    public String identity() {
      return own.identity() + " in steps of " + clock.stepSeconds() + " s";
    }

    @Override
    public List<Path> inputFiles() {
      return own.inputFiles();
    }

    @Override
    public List<Fact> inspect(Notices notices) {
      return own.inspect(notices);
    }
  }
}
