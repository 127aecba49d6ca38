import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Constructs the controller of balance.yaml: {@code java MakeController.java balance.onnx}.
 *
 * <p>The network computes clamp(-10 s(angle) - 6 angle - 4 speed, -12, 12), where s follows the sine in straight pieces.
 * Its first layer holds the pieces, and its second the clamp.
 */
public final class MakeController {
    private static final int PIECES = 11;
    private static final double REACH = 1.65;
    private static final float LIMIT = 12;

    private MakeController() {}

    public static void main(String[] args) throws IOException {
        int hidden = PIECES + 2;
        float[] first = new float[hidden * 2];
        float[] firstBias = new float[hidden];
        float[] second = new float[2 * hidden];
        double width = 2 * REACH / PIECES;
        double slope = 0;
        for (int i = 0; i < PIECES; i++) {
            // relu(angle - knot) changes the slope from that knot on.
            double knot = -REACH + i * width;
            double next = (law(knot + width) - law(knot)) / width;
            first[2 * i] = 1;
            firstBias[i] = (float) -knot;
            second[i] = (float) (next - slope);
            slope = next;
        }
        // speed = relu(speed) - relu(-speed)
        first[2 * PIECES + 1] = 1;
        first[2 * PIECES + 3] = -1;
        second[PIECES] = -4;
        second[PIECES + 1] = 4;
        // clamp(v, -limit, limit) = relu(v + limit) - relu(v - limit) - limit
        System.arraycopy(second, 0, second, hidden, hidden);
        float[] secondBias = {(float) law(-REACH) + LIMIT, (float) law(-REACH) - LIMIT};

        byte[] graph = join(
                layer("state", "sum1", first, firstBias),
                node("Relu", "layer1", text(1, "sum1")),
                layer("layer1", "sum2", second, secondBias),
                node("Relu", "layer2", text(1, "sum2")),
                layer("layer2", "torque", new float[] {1, -1}, new float[] {-LIMIT}),
                text(2, "balance"),
                port(11, "state", 2),
                port(12, "torque", 1));
        Files.write(Path.of(args[0]), join(number(1, 7), field(7, graph), field(8, number(2, 13))));
    }

    private static double law(double angle) {
        return -10 * StrictMath.sin(angle) - 6 * angle;
    }

    // The rest writes ONNX's protobuf messages. The numbers are those of the fields in onnx.proto.

    private static byte[] layer(String input, String output, float[] weights, float[] bias) {
        byte[] transposed = field(5, text(1, "transB"), number(3, 1), number(20, 2));
        return join(
                node("Gemm", output, text(1, input), text(1, output + ".w"), text(1, output + ".b"), transposed),
                tensor(output + ".w", weights, number(1, bias.length), number(1, weights.length / bias.length)),
                tensor(output + ".b", bias, number(1, bias.length)));
    }

    private static byte[] node(String operator, String output, byte[]... rest) {
        return field(1, join(rest), text(2, output), text(4, operator));
    }

    private static byte[] tensor(String name, float[] values, byte[]... shape) {
        ByteBuffer raw = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values);
        return field(5, join(shape), number(2, 1), text(8, name), field(9, raw.array()));
    }

    private static byte[] port(int field, String name, int size) {
        byte[] shape = field(2, field(1, number(1, 1)), field(1, number(1, size)));
        return field(field, text(1, name), field(2, field(1, number(1, 1), shape)));
    }

    private static byte[] text(int field, String text) {
        return field(field, text.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] field(int field, byte[]... parts) {
        byte[] content = join(parts);
        return join(varint(field << 3 | 2), varint(content.length), content);
    }

    private static byte[] number(int field, int value) {
        return join(varint(field << 3), varint(value));
    }

    private static byte[] varint(int value) {
        return value < 128 ? new byte[] {(byte) value} : join(new byte[] {(byte) (value | 128)}, varint(value >> 7));
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            all.writeBytes(part);
        }
        return all.toByteArray();
    }
}
