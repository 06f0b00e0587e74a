package org.dfpca.knime.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.dfpca.core.DfpcaModel;
import org.dfpca.knime.data.KnimeTable;
import org.dfpca.knime.port.ModelPortObject;
import org.dfpca.knime.port.ModelPortObjectSpec;
import org.dfpca.table.Table;
import org.dfpca.table.step.ModelSpec;
import org.dfpca.table.step.Step;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.streamable.RowInput;

/** What arrives at a node's ports: specs before execution, data during it. */
public final class Inputs {
  private final List<Table> tables = new ArrayList<>();
  private @Nullable ModelSpec modelSpec;
  private @Nullable DfpcaModel model;

  /** Takes a spec, a port object or a stream of rows for each port. */
  public Inputs(List<?> ports) {
    for (Object port : ports) {
      if (port instanceof DataTableSpec spec) {
        tables.add(KnimeTable.of(spec));
      } else if (port instanceof BufferedDataTable table) {
        tables.add(KnimeTable.of(table));
      } else if (port instanceof RowInput stream) {
        tables.add(KnimeTable.of(stream));
      } else if (port instanceof ModelPortObjectSpec spec) {
        modelSpec = spec.spec();
      } else {
        model = ((ModelPortObject) port).model();
      }
    }
  }

  public List<Table> tables() {
    return tables;
  }

  /** Makes a step from the model if it has been fitted, and else from its spec. */
  public Step withModel(Function<DfpcaModel, Step> fitted, Function<ModelSpec, Step> planned) {
    return model != null ? fitted.apply(model) : planned.apply(Objects.requireNonNull(modelSpec));
  }
}
