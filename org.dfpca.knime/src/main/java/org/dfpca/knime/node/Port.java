package org.dfpca.knime.node;

import java.util.List;
import org.dfpca.knime.port.ModelPortObject;
import org.dfpca.table.Result;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;

/**
 * A port of a node.
 *
 * @param content the results that fill an output table, of which a run writes one
 * @param extendable whether users can add more input tables like this one
 */
public record Port(
    String name, String description, PortType type, List<Result> content, boolean extendable) {

  public static Port table(String name, String description, Result... content) {
    return new Port(name, description, BufferedDataTable.TYPE, List.of(content), false);
  }

  public static Port tables(String name, String description) {
    return new Port(name, description, BufferedDataTable.TYPE, List.of(), true);
  }

  public static Port model(String description) {
    return new Port("Model", description, ModelPortObject.TYPE, List.of(), false);
  }

  boolean isModel() {
    return type.equals(ModelPortObject.TYPE);
  }
}
