package org.hpz.reach.internal.format.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.time.Overtime;

/** Reads JSON. The YAML parser would do, but exported sets are large, and this is many times faster and leaner. */
final class JsonTree {
    private static final int MAX_SHARED_LENGTH = 3;

    private final JsonParser parser;
    private final String source;

    /** The short numbers of the current line. Most entries of a large matrix are 0 or 1, and can be one node. */
    private Map<String, DocNode> shared = new HashMap<>();

    private int sharedLine;

    private JsonTree(JsonParser parser, String source) {
        this.parser = parser;
        this.source = source;
    }

    /** Reads text that opens like JSON. If it is not JSON, it may still be YAML. */
    static DocNode parse(String text, String source) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            JsonTree tree = new JsonTree(parser, source);
            parser.nextToken();
            DocNode root = tree.value(1);
            if (parser.nextToken() != null) {
                throw new InputException(source, tree.line(), "there is more text after the end of the document");
            }
            return root;
        } catch (IOException notJson) {
            try {
                return YamlTree.parse(text, source);
            } catch (InputException notYamlEither) {
                throw fault(notJson, source);
            }
        }
    }

    private static InputException fault(IOException failure, String source) {
        JsonLocation place = failure instanceof JsonProcessingException json ? json.getLocation() : null;
        String reason = failure instanceof JsonProcessingException json ? json.getOriginalMessage() : "unreadable";
        for (String detail : List.of(" (start marker", " (for ", ": enable `", ", from `", "\n")) {
            reason = reason.contains(detail) ? reason.substring(0, reason.indexOf(detail)) : reason;
        }
        return new InputException(source, place == null ? 0 : place.getLineNr(), "this is not valid JSON: " + reason);
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private DocNode value(int depth) throws IOException {
        int line = line();
        JsonToken token = parser.currentToken();
        if (!token.isStructStart()) {
            return scalar(token, line);
        }
        Overtime.check();
        if (depth > Limits.NESTING) {
            throw Documents.tooDeep(source, line);
        }
        if (token == JsonToken.START_ARRAY) {
            List<DocNode> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return DocNode.list(source, line, items);
        }
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            DocNode key = DocNode.scalar(source, line(), parser.getText(), false);
            parser.nextToken();
            Documents.put(entries, key, value(depth + 1));
        }
        return DocNode.mapping(source, line, entries);
    }

    private DocNode scalar(JsonToken token, int line) throws IOException {
        if (token == JsonToken.VALUE_NULL) {
            return DocNode.jsonNull(source, line);
        }
        String text = parser.getText();
        if (!token.isNumeric() || text.length() > MAX_SHARED_LENGTH) {
            return DocNode.scalar(source, line, text, false);
        }
        if (line != sharedLine) {
            shared = new HashMap<>();
            sharedLine = line;
        }
        return shared.computeIfAbsent(text, number -> DocNode.scalar(source, line, number, false));
    }
}
