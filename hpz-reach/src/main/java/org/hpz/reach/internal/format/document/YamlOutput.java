package org.hpz.reach.internal.format.document;

import java.io.StringWriter;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes a document as YAML that reads back the same, here and in programs that follow YAML 1.1. */
public final class YamlOutput {
    /** What would be read as no text at all. */
    private static final Pattern SPECIAL = Pattern.compile("(?i)|~|null|yes|no|on|off|=");

    private static final int WIDTH = 120;

    private YamlOutput() {}

    public static String write(DocNode root) {
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new FailsafeSchema())
                .setWidth(WIDTH)
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .build();
        Sink out = new Sink();
        new Dump(settings).dumpNode(node(root), out);
        return out.toString();
    }

    private static final class Sink extends StringWriter implements StreamDataWriter {}

    private static Node node(DocNode node) {
        if (node.isScalar()) {
            String value = node.isNull() ? "null" : node.text();
            boolean quoted = !node.isNull()
                    && (SPECIAL.matcher(value).matches() || value.chars().anyMatch(Character::isISOControl));
            return new ScalarNode(Tag.STR, value, quoted ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
        }
        if (node.isList()) {
            return new SequenceNode(
                    Tag.SEQ,
                    node.items().stream().map(item -> node(item)).toList(),
                    node.height() == 1 ? FlowStyle.FLOW : FlowStyle.BLOCK);
        }
        return new MappingNode(
                Tag.MAP,
                node.entries().stream()
                        .map(entry -> new NodeTuple(node(entry.key()), node(entry.value())))
                        .toList(),
                FlowStyle.BLOCK);
    }
}
