package org.thalweg.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import edu.colorado.csdms.bmi.BMI;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.bmi.ThalwegBmi;
import org.thalweg.conformance.Finding.Verdict;
import org.thalweg.testing.Checkout;

/**
 * Breaks one function of a sound component at a time. Grids are broken in C, by the Python tests.
 */
class BrokenComponentsTest {
  private static final String CONFIG = Checkout.path("examples/mnished/basin.yml").toString();
  private static final String RAIN = "atmosphere_water__liquid_equivalent_precipitation_rate";

  /** What a function does instead. {@code sound} makes the call that it should have made. */
  private interface Flaw {
    Object call(BMI model, Object[] arguments, Callable<Object> sound) throws Exception;
  }

  private record Case(String check, String function, Flaw flaw) {
    @Override
    public String toString() {
      return function + " breaks: " + check;
    }
  }

  private static Flaw returns(Object answer) {
    return (model, arguments, sound) -> answer;
  }

  private static Flaw hidesFailure(Object answer) {
    return (model, arguments, sound) -> {
      try {
        return sound.call();
      } catch (InvocationTargetException hidden) {
        return answer;
      }
    };
  }

  /** Replaces the first argument of update_until by a function of it and of the model. */
  private static Flaw aimsAt(ToDoubleBiFunction<BMI, Double> target) {
    return (model, arguments, sound) -> {
      arguments[0] = target.applyAsDouble(model, (Double) arguments[0]);
      return sound.call();
    };
  }

  private static Flaw first(Consumer<BMI> mischief) {
    return (model, arguments, sound) -> {
      mischief.accept(model);
      return sound.call();
    };
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case("initialize and finalize work", "initialize", first(BMI::update)),
        new Case("has a name", "getComponentName", returns("")),
        new Case("match their counts", "getOutputItemCount", returns(3)),
        new Case("both input and output", "getOutputVarNames", returns(new String[] {RAIN})),
        new Case("types have", "getVarType", returns("float64")),
        new Case("types have", "getVarItemsize", returns(4)),
        new Case("fills its grid", "getVarNbytes", returns(16)),
        new Case("fills its grid", "getVarLocation", returns("cell")),
        new Case("units are", "getVarUnits", returns("C")),
        new Case("ids start", "getVarGrid", returns(1)),
        new Case("known type", "getGridRank", returns(1)),
        new Case("stands at its start", "getStartTime", returns(-1.0)),
        new Case("units of time", "getTimeUnits", returns("mm")),
        new Case("takes one step", "getTimeStep", returns(2.0)),
        new Case("absolute time", "updateUntil", aimsAt((m, t) -> m.getCurrentTime() + t)),
        new Case("equals repeated", "updateUntil", first(m -> m.setValue(RAIN, new double[] {99}))),
        new Case("rounding", "updateUntil", aimsAt((m, t) -> Math.floor(t))),
        new Case("inside a step", "updateUntil", aimsAt((m, t) -> Math.ceil(t))),
        new Case("inside a step", "updateUntil", first(BMI::update)),
        new Case("earlier time", "updateUntil", hidesFailure(null)),
        new Case("stops at its end", "update", hidesFailure(null)),
        new Case("fills the whole", "getValue", returns(null)),
        new Case("agrees with", "getValueAtIndices", returns(null)),
        new Case("stay current", "getValuePtr", (m, a, sound) -> ((double[]) sound.call()).clone()),
        new Case("copies the array", "setValue", returns(null)),
        new Case("only those", "setValueAtIndices", returns(null)),
        new Case(
            "what was read",
            "setValue",
            (m, a, sound) -> {
              ((double[]) a[1])[0] += 1;
              return sound.call();
            }),
        new Case("may be repeated", "finalize", first(BMI::getCurrentTime)),
        new Case("as pymt does", "getOutputVarNames", first(BMI::getCurrentTime)),
        new Case("before initialize fails", "update", hidesFailure(null)),
        new Case("after finalize fails", "update", hidesFailure(null)),
        new Case("missing config", "initialize", hidesFailure(null)),
        new Case("second initialize", "initialize", hidesFailure(null)),
        new Case("starts afresh", "finalize", returns(null)),
        new Case("unknown names", "getVarUnits", hidesFailure("1")),
        new Case("unknown grids", "getGridSize", hidesFailure(1)),
        new Case("wrong sizes", "setValue", hidesFailure(null)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void flawIsFound(Case broken) {
    Subject subject = new Subject(() -> component(broken), CONFIG, Map.of());
    assertThat(check(broken.check()).run(subject).verdict()).isIn(Verdict.FAILED, Verdict.WARNING);
  }

  @Test
  void sharedStateIsFound() {
    BMI shared = new ThalwegBmi();
    Subject subject =
        new Subject(
            () -> {
              shared.finalize();
              return shared;
            },
            CONFIG,
            Map.of());
    assertThat(check("do not disturb").run(subject).detail()).contains("another instance");
  }

  @Test
  void componentWithoutAFlawPassesThroughTheSameProxy() {
    Case sound = new Case("", "", returns(null));
    assertThat(Conformance.check(new Subject(() -> component(sound), CONFIG, Map.of())))
        .hasSameSizeAs(Conformance.CHECKS)
        .allMatch(f -> f.verdict() == Verdict.PASSED || f.verdict() == Verdict.INAPPLICABLE);
  }

  private static Check check(String words) {
    return Conformance.CHECKS.stream()
        .filter(c -> c.name().contains(words))
        .findFirst()
        .orElseThrow();
  }

  private static BMI component(Case broken) {
    BMI model = new ThalwegBmi();
    return (BMI)
        Proxy.newProxyInstance(
            BMI.class.getClassLoader(),
            new Class<?>[] {BMI.class},
            (proxy, method, arguments) -> {
              Callable<Object> sound = () -> method.invoke(model, arguments);
              try {
                return method.getName().equals(broken.function())
                    ? broken.flaw().call(model, arguments, sound)
                    : sound.call();
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
