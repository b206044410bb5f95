package org.thalweg.bmi.coupling;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;

/**
 * A model between a coupler's initialize and finalize.
 *
 * <p>A step reads no variable but those to which the coupler holds a pointer. What the coupler
 * writes through a pointer reaches the model before the next step or checkpoint.
 */
public final class Coupling implements AutoCloseable {

  /** The config that an empty name stands for, in the working directory. */
  public static final String DEFAULT_CONFIG = "thalweg.yml";

  private final Model model;
  private final Notices notices;
  private final CouplerClock timeAxis;
  private final BalanceVariables balance;
  private final BmiBlock block;
  private BmiGrids atlas;
  private final CoupledVariables ports;
  private final Map<CoupledVariable, LiveArray> pointers = new LinkedHashMap<>();
  private final Map<Variable, String> rejections = new LinkedHashMap<>();

  /** Makes a model of a set-up, with the configured parameters. */
  public Coupling(Setup setup, BmiBlock block, Notices notices) {
    this.notices = notices;
    this.block = block;
    this.timeAxis = block.timeAxis(setup);
    RunContext context = new RunContext(block.threads(), notices);
    Model own = setup.newModel(Parameter.values(setup.parameters()), context);
    try {
      this.model = timeAxis.hostSteps() == 1 ? own : new Subdivided(own, timeAxis, block);
      this.balance = new BalanceVariables(model);
      this.atlas = new BmiGrids(own, block, notices);
      this.ports = new CoupledVariables(model, balance, block, timeAxis, atlas);
    } catch (RuntimeException e) {
      own.close();
      throw e;
    }
    if (!setup.fieldFiles().isEmpty()) {
      notices.note("the config's output files are not written: the coupler owns the output");
    }
  }

  /**
   * Loads a config.
   *
   * @param name the config's path, or an empty text for the default
   * @param workingDirectory where a relative path starts
   */
  public static Coupling open(String name, Path workingDirectory) {
    boolean unnamed = name == null || name.isBlank();
    Path config = workingDirectory.resolve(unnamed ? DEFAULT_CONFIG : name);
    if (unnamed && !Files.exists(config)) {
      throw new InputException(
          config, "", "no config was named, and this default does not exist", "name a config");
    }
    Notices notices = new Notices();
    Optional<YamlNode> yaml = Setups.thalwegYaml(config);
    Project project =
        yaml.map(root -> Setups.load(root, Loading.serial(notices)))
            .orElseGet(() -> Setups.load(config, notices));
    return new Coupling(project.setup(), BmiBlock.in(config, yaml), notices);
  }

  public CoupledVariables ports() {
    return ports;
  }

  public BmiGrids atlas() {
    return atlas;
  }

  public CouplerClock timeAxis() {
    return timeAxis;
  }

  public double time() {
    return timeAxis.at(model.step());
  }

  /** Returns the run's log, each entry after "warning: " or "note: ". */
  public List<String> notices() {
    List<String> lines = new ArrayList<>();
    for (Notices.Notice notice : notices.entries()) {
      lines.add((notice.warning() ? "warning: " : "note: ") + notice.text().replace('\n', ' '));
    }
    return lines;
  }

  public void update() {
    advance(1);
  }

  public void updateUntil(double time) {
    advance(timeAxis.stepsTo(time, model.step()));
  }

  /** Copies a port's values to the start of an array. */
  public void get(CoupledVariable port, double[] into) {
    LiveArray live = pointers.get(port);
    if (live == null) {
      port.read(into);
    } else {
      System.arraycopy(live.values(), 0, into, 0, port.size());
    }
  }

  /** Returns the array that holds a port's current values from now on. */
  public double[] pointer(CoupledVariable port) {
    return pointers.computeIfAbsent(port, LiveArray::new).values();
  }

  /**
   * Sets all of a port's values. If the model rejects them, the next step fails too, unless valid
   * ones are set first: ngen only warns of a failed set, and would run on without the value.
   */
  public void set(CoupledVariable port, double[] values) {
    if (!port.settable()) {
      throw new IllegalArgumentException(
          "'"
              + port.name()
              + "' is computed by the model; only inputs, stores and parameters can be set");
    }
    try {
      port.write(values);
    } catch (IllegalArgumentException e) {
      rejections.put(port.variable(), e.getMessage());
      throw e;
    }
    rejections.remove(port.variable());
    for (LiveArray live : pointers.values()) {
      if (live.port().variable() == port.variable()) {
        live.overwrite();
      }
    }
    if (port.kind() != CoupledVariable.Kind.INPUT) {
      refreshPointers();
    }
  }

  public Checkpoint save() {
    commitPointers();
    return model instanceof Subdivided subdivided ? subdivided.save() : Checkpoint.of(model);
  }

  public void restore(Checkpoint checkpoint) {
    boolean widens = !checkpoint.heirOf(model.setup()).equals(model.setup());
    if (widens && (block.points() || model instanceof Subdivided)) {
      throw new IllegalArgumentException(
          "the checkpoint holds all cells of the clipped map, not only those above the gauges;"
              + " with this 'bmi' block, add 'basin: clipped'");
    }
    if (model instanceof Subdivided subdivided) {
      subdivided.restore(checkpoint);
    } else {
      checkpoint.restore(model);
    }
    if (widens) {
      // The grids keep their shape, so the ports that the coupler holds stay valid.
      atlas = new BmiGrids(model, block, notices);
      CoupledVariables wider = new CoupledVariables(model, balance, block, timeAxis, atlas);
      ports.all().forEach(port -> port.follow(wider.named(port.name())));
    }
    rejections.clear();
    balance.expire();
    pointers.values().forEach(LiveArray::overwrite);
  }

  @Override
  public void close() {
    model.close();
  }

  private void advance(int steps) {
    if (steps == 0) {
      return;
    }
    if (!rejections.isEmpty()) {
      String reasons = String.join("; ", rejections.values());
      rejections.clear();
      throw new IllegalStateException("no step was taken, as a value was rejected: " + reasons);
    }
    timeAxis.clock().checkAdvance(model.step(), steps);
    commitPointers();
    try {
      model.advance(steps);
    } finally {
      refreshPointers();
    }
  }

  private void commitPointers() {
    boolean changed = false;
    try {
      for (LiveArray live : pointers.values()) {
        changed |= live.commit() && live.port().kind() != CoupledVariable.Kind.INPUT;
      }
    } finally {
      if (changed) {
        refreshPointers();
      }
    }
  }

  private void refreshPointers() {
    balance.expire();
    for (LiveArray live : pointers.values()) {
      live.refresh();
    }
  }
}
