package org.thalweg.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.thalweg.Internal;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;

/**
 * A model's date, parameters, stores, routing and water accounts at one instant. Immutable.
 *
 * <p>A model that is restored from it continues with the same bits as the one that was saved. Its
 * set-up may have another period and other forcing, but must be the same in all else. What the
 * saved model derived from its whole record stays in force. Inputs are not part of a checkpoint.
 */
public final class Checkpoint {
  private static final Path MEMORY = Path.of("(checkpoint in memory)");

  private final Path source;
  private final Snapshot state;

  private Checkpoint(Path source, Snapshot state) {
    this.source = source;
    this.state = state;
  }

  /** Copies a model's present state. */
  public static Checkpoint of(Model model) {
    Map<String, double[]> variables = new LinkedHashMap<>();
    for (Variable variable : stored(model)) {
      if (variables.put(variable.name(), variable.values()) != null) {
        throw new IllegalStateException("two stored variables are named '" + variable.name() + "'");
      }
    }
    Setup setup = model.setup();
    LocalDateTime date = setup.clock().at(model.step());
    return new Checkpoint(
        MEMORY,
        new Snapshot(
            setup.family(),
            setup.identity(),
            date,
            model.parameters(),
            variables,
            setup.traits(),
            model.derived()));
  }

  /**
   * Reads what {@link #toBytes} returned.
   *
   * @throws InputException if the bytes are damaged or no checkpoint
   */
  public static Checkpoint fromBytes(byte[] bytes) {
    return new Checkpoint(MEMORY, CheckpointFormat.decode(MEMORY, bytes));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws InputException if the file is missing, damaged or no checkpoint
   */
  public static Checkpoint read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(CheckpointFormat.HEADER_BYTES);
      long size = Files.size(file);
      CheckpointFormat.checkHeader(file, header, size);
      byte[] bytes = Arrays.copyOf(header, (int) size);
      int length = header.length + in.readNBytes(bytes, header.length, (int) size - header.length);
      CheckpointFormat.checkHeader(file, header, length);
      return new Checkpoint(file, CheckpointFormat.decode(file, bytes));
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** Returns the instant at which the next step begins. */
  public LocalDateTime date() {
    return state.date();
  }

  /** Returns the content of a checkpoint file. Equal states give equal bytes. */
  public byte[] toBytes() {
    return CheckpointFormat.encode(state);
  }

  /** Writes a file, which replaces an earlier one only when it is whole. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, toBytes());
  }

  /**
   * Puts a model, new or under way, into this state.
   *
   * @throws InputException if the model has another set-up, or its period does not reach this date;
   *     the model is then untouched
   */
  public void restore(Model model) {
    Setup heir = heirOf(model.setup());
    int step = stepOn(heir.clock());
    if (!heir.equals(model.setup())) {
      model.continueAs(heir);
    }
    Map<Boolean, List<Variable>> lacking =
        stored(model).stream()
            .collect(
                Collectors.partitioningBy(
                    own ->
                        own.recovery().isPresent() && !state.variables().containsKey(own.name())));
    List<Variable> variables = lacking.get(false);
    checkSizes(variables);
    Runnable inherit = inheritance(model);
    restoreParameters(model);
    model.seek(step);
    for (Variable variable : variables) {
      variable.restore(state.variables().get(variable.name()));
    }
    lacking.get(true).forEach(variable -> variable.recovery().orElseThrow().run());
    inherit.run();
  }

  private static List<Variable> stored(Model model) {
    return model.variables().stream().filter(Variable::stored).toList();
  }

  /** Returns the set-up that continues this state in the place of that one: as a rule, the same. */
  @Internal
  public Setup heirOf(Setup setup) {
    Optional<Setup> heir = setup.heirTo(state.identity());
    if (heir.isEmpty()) {
      throw anotherSetup(
          setup.family().equals(state.family())
              ? "its structure, geometry, step length or configured parameters differ"
              : "its model is " + state.family() + ", not " + setup.family());
    }
    checkTraits(heir.get());
    return heir.get();
  }

  private void checkTraits(Setup setup) {
    if (state.traits().isEmpty()) {
      return;
    }
    Map<String, String> own = setup.traits();
    List<String> changed =
        state.traits().keySet().stream()
            .filter(
                name -> own.containsKey(name) && !own.get(name).equals(state.traits().get(name)))
            .toList();
    if (!changed.isEmpty()) {
      throw anotherSetup("its maps, tables or settings give another " + String.join(", ", changed));
    }
  }

  private InputException anotherSetup(String difference) {
    return new InputException(
        source,
        "",
        "the checkpoint belongs to another set-up: " + difference,
        "use the set-up that saved it; only the period and the forcing may change");
  }

  private Runnable inheritance(Model model) {
    try {
      return model.inherit(state.derived());
    } catch (IllegalArgumentException e) {
      throw misfit(e.getMessage());
    }
  }

  private int stepOn(Clock clock) {
    long seconds = Duration.between(clock.start(), date()).toSeconds();
    long step = seconds / clock.stepSeconds();
    if (seconds < 0 || step > clock.steps() || seconds % clock.stepSeconds() != 0) {
      throw new InputException(
          source,
          "",
          "the checkpoint continues at "
              + date()
              + ", where no step of this run begins: it has steps of "
              + clock.stepSeconds()
              + " s from "
              + clock.start()
              + (clock.isOpen() ? "" : " to " + clock.at(clock.steps())),
          "choose a period that includes the checkpoint's date");
    }
    return (int) step;
  }

  private void checkSizes(List<Variable> variables) {
    for (Variable variable : variables) {
      double[] values = state.variables().get(variable.name());
      if (values == null || values.length != variable.grid().size()) {
        throw misfit("'" + variable.name() + "' is missing or has another size");
      }
    }
    if (variables.size() != state.variables().size()) {
      throw misfit("it holds variables that the model lacks");
    }
  }

  private void restoreParameters(Model model) {
    if (state.parameters().length != model.setup().parameters().size()) {
      throw misfit("it has another number of parameters");
    }
    try {
      if (!Arrays.equals(model.parameters(), state.parameters())) {
        model.setParameters(state.parameters().clone());
      }
    } catch (IllegalArgumentException e) {
      throw misfit(e.getMessage());
    }
  }

  private InputException misfit(String sign) {
    return new InputException(
        source,
        "",
        "the checkpoint does not fit this model: " + sign,
        "use the set-up and the release of Thalweg that saved it");
  }
}
