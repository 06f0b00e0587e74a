package org.dfpca.knime.node;

import java.util.List;
import java.util.function.BiFunction;
import org.dfpca.table.step.Step;
import org.knime.core.node.NodeFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * Everything that sets one node apart from the others.
 *
 * @param icon a PNG file in the factory's package, without its extension
 * @param description the text of the description panel, in XHTML
 * @param keywords search terms besides those that all the nodes have
 * @param step makes the node's step from its settings and inputs
 */
public record NodeDefinition<P extends NodeParameters>(
    String name,
    String icon,
    NodeFactory.NodeType type,
    String summary,
    String description,
    List<String> keywords,
    List<Port> inputs,
    List<Port> outputs,
    Class<P> parameters,
    BiFunction<P, Inputs, Step> step) {}
