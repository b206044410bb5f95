package org.thalweg.flex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.thalweg.Internal;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.model.Parameter;

/**
 * A store, lag, split or junction, with its parameters and the fluxes that feed it. Immutable.
 *
 * <p>A flux is written {@code element} for that element's Q, {@code element.output}, or as the name
 * of a forcing. Several fluxes mean their sum. An input left out takes the forcing of its own name.
 */
public final class Element {
  final ElementType type;
  final Map<String, Value> values = new LinkedHashMap<>();
  final Map<String, List<String>> inputs = new LinkedHashMap<>();
  final Map<String, Parameter.Search> searches = new LinkedHashMap<>();
  Optional<double[]> pending = Optional.empty();
  Optional<Solver> solver = Optional.empty();

  private Element(ElementType type) {
    this.type = type;
  }

  public static Element of(ElementType type) {
    return new Element(type);
  }

  /** Returns a foreign component, fed and set as its block says. */
  @Internal
  public static Element hosting(Foreign foreign) {
    Element element = new Element(ElementType.of(foreign));
    foreign.inputs().forEach(in -> element.inputs.put(in.quantity().name(), in.sources()));
    foreign.parameters().forEach((name, value) -> element.values.put(name, Value.of(value)));
    return element;
  }

  private Element changed(Consumer<Element> change) {
    Element copy = new Element(type);
    copy.values.putAll(values);
    copy.inputs.putAll(inputs);
    copy.searches.putAll(searches);
    copy.pending = pending;
    copy.solver = solver;
    change.accept(copy);
    return copy;
  }

  /** Sets a parameter, or a store's initial storage {@code S0}. */
  public Element with(String parameter, double value) {
    return with(parameter, Value.of(value));
  }

  public Element with(String parameter, Value value) {
    return changed(copy -> copy.values.put(parameter, value));
  }

  /** Has a calibration search a parameter unless it is told otherwise. */
  Element searched(String parameter, Parameter.Search search) {
    return changed(copy -> copy.searches.put(parameter, search));
  }

  /** Feeds the main input. */
  public Element from(String... fluxes) {
    return input(type.inputs.get(0).name(), List.of(fluxes));
  }

  /** Feeds the input of that name. */
  public Element input(String name, List<String> fluxes) {
    return changed(copy -> copy.inputs.put(name, List.copyOf(fluxes)));
  }

  /** Starts a lag with flows already on their way: one for each step of its length. */
  public Element pending(double... flows) {
    return changed(copy -> copy.pending = Optional.of(flows.clone()));
  }

  /** Steps this store with another solver than the model's. */
  public Element solvedBy(Solver own) {
    return changed(copy -> copy.solver = Optional.of(own));
  }
}
