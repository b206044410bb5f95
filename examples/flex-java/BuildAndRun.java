import java.time.LocalDateTime;
import java.util.Map;
import org.thalweg.flex.Element;
import org.thalweg.flex.ElementType;
import org.thalweg.flex.FlexBuilder;
import org.thalweg.flex.FlexModel;
import org.thalweg.flex.Forcing;
import org.thalweg.flex.Unit;
import org.thalweg.model.Clock;

/** A model without a config: java -cp "$(./thalweg home)/lib/*" BuildAndRun.java */
public final class BuildAndRun {
  public static void main(String[] args) {
    Clock days = new Clock(LocalDateTime.of(2020, 1, 1, 0, 0), Clock.SECONDS_PER_DAY, 4);
    Forcing rain = Forcing.of(days, Map.of("P", new double[] {16, 0, 0, 0}));
    Unit unit =
        Unit.EMPTY
            .with("delay", Element.of(ElementType.HALF_TRIANGULAR).with("lag", 2))
            .with("store", Element.of(ElementType.LINEAR).from("delay").with("k", 1))
            .out("store");
    FlexModel model = new FlexBuilder(rain).unit("basin", unit).build().newModel();

    model.advance(2);
    System.out.println("stored after two days: " + model.state("store.S")[0]);
    model.setState("store.S", 20);
    System.out.println("Q on the last day: " + model.run().series("outlet.Q")[3]);

    model.setParameter("k", 3);
    model.reset();
    System.out.println("Q on the first day with k = 3: " + model.run().series("outlet.Q")[0]);
  }
}
