import java.util.List;
import org.thalweg.flex.spi.Reservoir;

/** HBV's upper store: a linear outlet at the bottom, and a faster one above a threshold. */
public final class TwoOutlets implements Reservoir {
  @Override
  public String name() {
    return "two-outlets";
  }

  @Override
  public List<String> parameters() {
    return List.of("k0", "k1", "threshold");
  }

  @Override
  public void outflows(double storage, double[] inputs, double[] parameters, double[] outflows) {
    double above = Math.max(storage - parameters[2], 0);
    outflows[0] = parameters[0] * above + parameters[1] * storage;
  }
}
