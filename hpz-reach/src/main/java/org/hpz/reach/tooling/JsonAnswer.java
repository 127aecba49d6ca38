package org.hpz.reach.tooling;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.zonoopt.ZonoOptWriter;
import org.hpz.reach.internal.sets.SetWriter;
import org.jspecify.annotations.Nullable;

/** An answer for programs: one JSON object, which is streamed to its reader rather than held as text. */
public final class JsonAnswer {
    private final Map<String, @Nullable Object> members;

    JsonAnswer(Map<String, @Nullable Object> members) {
        this.members = members;
    }

    /** Starts an object with its first member. */
    public static JsonAnswer of(String key, @Nullable Object value) {
        return new JsonAnswer(Json.object(key, value));
    }

    public static JsonAnswer of(Result result) {
        return new JsonAnswer(ResultWriter.toJson(result));
    }

    public static JsonAnswer of(PropertyResult property) {
        return new JsonAnswer(ResultWriter.property(property));
    }

    public static JsonAnswer of(SafeSet regions) {
        return new JsonAnswer(ResultWriter.toJson(regions));
    }

    /** Returns the members {@code lower} and {@code upper} of one number, in a form that still holds it when printed. */
    public static JsonAnswer ofBounds(Interval value) {
        return of("lower", Json.lower(new double[] {value.lower()}).get(0))
                .put("upper", Json.upper(new double[] {value.upper()}).get(0));
    }

    public static JsonAnswer ofWitnesses(List<Counterexample> witnesses) {
        return of("witnesses", Json.lazyList(witnesses.size(), i -> ResultWriter.counterexample(witnesses.get(i))));
    }

    /** Returns a superset in the {@code hpz} form, and warns if it had to be made coarser. */
    public static JsonAnswer of(Hpz set, Consumer<String> warnings) {
        return new JsonAnswer(SetWriter.toJson(set, warnings));
    }

    /** Returns a superset in ZonoOpt's form. */
    public static JsonAnswer forZonoOpt(Hpz set) {
        return new JsonAnswer(ZonoOptWriter.toJson(set));
    }

    /** Returns an object whose one member is a list of objects. */
    public static JsonAnswer ofAll(String key, List<JsonAnswer> objects) {
        return new JsonAnswer(Json.object()).putAll(key, objects);
    }

    /** Adds a text, a number, a truth value, null, or a list of such. */
    public JsonAnswer put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** Adds an object. */
    public JsonAnswer putObject(String key, JsonAnswer object) {
        return put(key, object.members);
    }

    /** Adds a list of objects. */
    public JsonAnswer putAll(String key, List<JsonAnswer> objects) {
        return put(key, objects.stream().map(object -> object.members).toList());
    }

    /** Adds the members {@code lower} and {@code upper}, in a form that still holds the box when printed. */
    public JsonAnswer putBox(List<Interval> box) {
        put("lower", Json.lower(box.stream().mapToDouble(Interval::lower).toArray()));
        return put("upper", Json.upper(box.stream().mapToDouble(Interval::upper).toArray()));
    }

    public void print(PrintWriter out) {
        Json.print(out, members);
    }

    /** Prints the object on a single line. */
    public void printLine(PrintWriter out) {
        // A line break within a string is escaped, so each one in the text is layout.
        out.print(Json.toText(members).replace("\n", "") + "\n");
    }

    /** Writes a file, whole or not at all. */
    public void write(Path file) {
        Json.write(file, members);
    }
}
