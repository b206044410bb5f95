package org.thalweg.structure;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.thalweg.equations.Expr;
import org.thalweg.model.Parameter;

/** What a model gives to a structure that it places. Each value is asked for once. */
public interface Surroundings {
  /** The forcing that every model supplies from its dates: 1 on the first of January. */
  String DAY_OF_YEAR = "day_of_year";

  /** Returns a parameter in its declared units. Its name is its path, as in {@code snow.factor}. */
  Expr parameter(Parameter declared);

  Expr forcing(String name);

  /** Returns the length of a step in the model's unit of time. */
  Expr dt();

  /** Returns the length of a day in the model's unit of time. */
  Expr day();

  /** Returns a store's initial depth, if it is not to be the one that the structure says. */
  default Optional<Expr> initial(String store) {
    return Optional.empty();
  }

  /** Returns an intermediate value that the model has computed already. */
  default Optional<Expr> known(String path) {
    return Optional.empty();
  }

  /** Surroundings that need no class of their own. */
  record Plain(
      Function<Parameter, Expr> parameters,
      Function<String, Expr> forcings,
      Expr dt,
      Expr day,
      Map<String, Expr> values)
      implements Surroundings {
    public Plain(
        Function<Parameter, Expr> parameters, Function<String, Expr> forcings, Expr dt, Expr day) {
      this(parameters, forcings, dt, day, Map.of());
    }

    @Override
    public Expr parameter(Parameter declared) {
      return parameters.apply(declared);
    }

    @Override
    public Expr forcing(String name) {
      return forcings.apply(name);
    }

    @Override
    public Optional<Expr> known(String path) {
      return Optional.ofNullable(values.get(path));
    }
  }

  /** Returns how many copies there are of a process that is repeated. */
  default int copies(String flux, int declared) {
    return declared;
  }
}
