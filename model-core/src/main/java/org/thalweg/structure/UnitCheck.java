package org.thalweg.structure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Term;
import org.thalweg.model.Notices;
import org.thalweg.structure.Definition.Use;
import org.thalweg.structure.Definition.Written;

/**
 * Refuses formulas whose units do not fit, as far as they are declared. A number may have any
 * units, and so may a parameter without them. Where nothing declared is at fault, as when a store
 * is compared with the rain, it only warns: with daily steps that is common, and harmless.
 */
final class UnitCheck {
  private final Definition definition;
  private final Notices notices;
  private final Map<String, Dimension> lets = new HashMap<>();

  private UnitCheck(Definition definition, Notices notices) {
    this.definition = definition;
    this.notices = notices;
  }

  static void run(Definition definition, Notices notices) {
    UnitCheck check = new UnitCheck(definition, notices);
    definition.lets().keySet().forEach(check::named);
    definition.result().ifPresent(check::of);
    definition
        .stores()
        .values()
        .forEach(store -> check.require(store.initial(), Dimension.DEPTH, "an initial depth"));
    definition
        .memories()
        .forEach((name, own) -> check.require(own.next(), own.dimension(), "'" + name + "'"));
    for (Definition.Flux flux : definition.fluxes().values()) {
      flux.rate().ifPresent(rate -> check.require(rate, Dimension.RATE, "a rate"));
      flux.lag().ifPresent(lag -> check.require(lag.length(), Dimension.TIME, "a lag's length"));
      flux.process().ifPresent(check::check);
    }
  }

  private void check(Use use) {
    UnitCheck inside = new UnitCheck(use.process(), new Notices());
    use.formulas().forEach((name, own) -> require(own, inside.named(name), "'" + name + "'"));
    use.area().ifPresent(area -> require(area, Dimension.NUMBER, "a share of the area"));
  }

  private void require(Written written, Dimension wanted, String what) {
    Dimension found = of(written);
    if (!found.fits(wanted)) {
      complain(
          written,
          found.declared(),
          "this is in " + found + ", but " + what + " is in " + wanted,
          found,
          wanted);
    }
  }

  private Dimension of(Written written) {
    Map<String, Dimension> names = new HashMap<>();
    written.formula().names().forEach(name -> names.put(name, named(name)));
    return of(written.formula().root(), names, written);
  }

  private Dimension named(String name) {
    String head = name.split("\\.", 2)[0];
    if (definition.lets().containsKey(name)) {
      if (lets.putIfAbsent(name, Dimension.UNKNOWN) == null) {
        Definition.Let let = definition.lets().get(name);
        let.process().ifPresent(this::check);
        let.formula().ifPresent(formula -> lets.put(name, of(formula)));
      }
      return lets.get(name);
    }
    if (definition.parameters().containsKey(name)) {
      return definition.parameters().get(name).dimension();
    }
    if (definition.memories().containsKey(name)) {
      return definition.memories().get(name).dimension();
    }
    if (definition.stores().containsKey(head)) {
      return Dimension.DEPTH;
    }
    if (definition.fluxes().containsKey(head) || definition.junctions().contains(name)) {
      return name.equals(head) || name.equals(head + ".out") ? Dimension.RATE : Dimension.UNKNOWN;
    }
    return switch (name) {
      case "P", "PET" -> Dimension.RATE;
      case "T" -> Dimension.TEMPERATURE;
      case "dt", "day" -> Dimension.TIME;
      default -> definition.inputs().getOrDefault(name, Dimension.UNKNOWN);
    };
  }

  private Dimension of(Term term, Map<String, Dimension> names, Written whole) {
    if (!(term instanceof Term.Applied applied)) {
      return term instanceof Term.Name name ? names.get(name.name()) : Dimension.UNKNOWN;
    }
    List<Term> operands = applied.operands();
    Dimension[] all = new Dimension[operands.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = of(operands.get(i), names, whole);
    }
    Dimension first = all[0];
    Dimension last = all[all.length - 1];
    String symbol = "'" + applied.operation().symbol() + "'";
    return switch (applied.operation()) {
      case NEGATE, ABS, FLOOR -> first;
      case MULTIPLY -> first.times(last, 1);
      case DIVIDE -> first.times(last, -1);
      case SQRT -> Dimension.NUMBER.times(first, 0.5);
      case POWER ->
          operands.get(1) instanceof Term.Constant exponent
              ? Dimension.NUMBER.times(first, exponent.value())
              : pure(last, "an exponent", whole)
                  .times(first.fits(Dimension.NUMBER) ? first : Dimension.UNKNOWN, 1);
      case ADD, SUBTRACT, MIN, MAX -> common(first, last, symbol, whole);
      case IF -> common(all[1], last, symbol, whole);
      case EXP, SIN, COS, ACOS, TANH -> pure(first, "the argument of " + symbol, whole);
      case LOG, LOG10 -> Dimension.NUMBER;
      default -> {
        common(first, last, symbol, whole);
        yield Dimension.NUMBER;
      }
    };
  }

  private Dimension pure(Dimension found, String what, Written whole) {
    if (!found.fits(Dimension.NUMBER)) {
      String fault = what + " must be a pure number, but is in " + found;
      complain(whole, found.declared(), fault, found, Dimension.NUMBER);
    }
    return Dimension.NUMBER;
  }

  private Dimension common(Dimension a, Dimension b, String symbol, Written whole) {
    if (!a.fits(b)) {
      boolean declared =
          a.fitsButForTime(b) ? a.declared() && b.declared() : a.declared() || b.declared();
      complain(
          whole, declared, symbol + " has " + a + " on one side and " + b + " on the other", a, b);
      return Dimension.UNKNOWN;
    }
    return a.isKnown() && (a.declared() || !b.isKnown()) ? a : b.isKnown() ? b : a;
  }

  private void complain(Written whole, boolean declared, String fault, Dimension a, Dimension b) {
    String remedy =
        a.fitsButForTime(b)
            ? "check the time in the parameters' units; a depth becomes a rate when divided by dt"
            : "correct the formula, or the units of its parameters; depths are in mm";
    if (declared) {
      throw whole.at().error("the units do not fit: " + fault, remedy);
    }
    notices.warn(whole.at().file() + ", " + whole.at().place() + ": " + fault + "; " + remedy);
  }
}
