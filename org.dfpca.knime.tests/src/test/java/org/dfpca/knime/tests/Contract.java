package org.dfpca.knime.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.dfpca.knime.tests.rig.Flow;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NativeNodeContainer;

/** Lists what saved workflows rely on: factory names, ports, and settings with their defaults. */
final class Contract {
  private Contract() {}

  static List<String> of(Flow flow) throws Exception {
    List<String> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      FlowNode node = flow.add(kind);
      NativeNodeContainer ports = node.container();
      String name = kind.name().toLowerCase(Locale.ROOT);
      lines.add(name + " factory " + ports.getNode().getFactory().getClass().getName());
      for (int i = 1; i < ports.getNrInPorts(); i++) {
        lines.add(name + " input " + i + " " + ports.getInPort(i).getPortName());
      }
      for (int i = 1; i < ports.getNrOutPorts(); i++) {
        lines.add(name + " output " + i + " " + ports.getOutPort(i).getPortName());
      }
      settings(node).forEach((path, value) -> lines.add(name + " setting " + path + "=" + value));
    }
    return lines;
  }

  /** Returns each setting's value by its path. */
  static Map<String, Object> settings(FlowNode node) throws InvalidSettingsException {
    Map<String, Object> values = new TreeMap<>();
    collect(node.settings(), "", values);
    return values;
  }

  private static void collect(NodeSettings group, String prefix, Map<String, Object> values)
      throws InvalidSettingsException {
    for (String key : group.keySet()) {
      switch (group.getEntry(key).getType()) {
        case config -> collect(group.getNodeSettings(key), prefix + key + "/", values);
        case xint -> values.put(prefix + key, group.getInt(key));
        case xdouble -> values.put(prefix + key, group.getDouble(key));
        case xboolean -> values.put(prefix + key, group.getBoolean(key));
        default -> values.put(prefix + key, group.getString(key));
      }
    }
  }
}
