package org.thalweg.report;

import java.util.List;
import org.thalweg.model.Parameter;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The values with which a model ran, folded away until the reader asks. */
final class ParameterSection {
  private static final int MOST_SHOWN = 2000;

  private ParameterSection() {}

  static void write(List<Parameter> parameters, double[] values, Markup page) {
    if (parameters.isEmpty()) {
      return;
    }
    page.open("section", "class", "parameters").open("details").open("summary");
    page.element("h2", "Parameters (" + parameters.size() + ")").close("summary");
    Html.openTable(page, "", "Value", "Units", "");
    for (int i = 0; i < Math.min(parameters.size(), MOST_SHOWN); i++) {
      Parameter parameter = parameters.get(i);
      String value = Figures.significant(values[i], 6);
      Html.row(
              page, parameter.name(), value, Html.units(parameter.units()), parameter.description())
          .close("tr");
    }
    Html.closeTable(page);
    if (parameters.size() > MOST_SHOWN) {
      Html.hint("The rest are in summary.json.", page);
    }
    page.close("details").close("section");
  }
}
