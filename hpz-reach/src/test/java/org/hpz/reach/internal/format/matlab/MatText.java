package org.hpz.reach.internal.format.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Struct;

/** Writes a .mat file from YAML: a list of rows or a number is a matrix, a mapping a struct, and {cell: [...]} a cell array. */
public final class MatText {
    private MatText() {}

    public static Path write(Path file, String variables) throws IOException {
        MatFile content = Mat5.newMatFile();
        Documents.parse("{" + variables + "}", "variables")
                .entries()
                .forEach(entry -> content.addArray(entry.name(), array(entry.value())));
        Mat5.writeToFile(content, file.toFile());
        return file;
    }

    private static Array array(DocNode node) {
        if (node.isScalar()) {
            return Character.isLetter(node.text().charAt(0))
                    ? Mat5.newString(node.text())
                    : Mat5.newScalar(Double.parseDouble(node.text()));
        }
        if (node.isList()) {
            List<DocNode> rows = node.items();
            us.hebi.matlab.mat.types.Matrix matrix = Mat5.newMatrix(
                    rows.size(), rows.isEmpty() ? 0 : rows.get(0).items().size());
            for (int i = 0; i < matrix.getNumElements(); i++) {
                matrix.setDouble(
                        i,
                        Double.parseDouble(rows.get(i % rows.size())
                                .items()
                                .get(i / rows.size())
                                .text()));
            }
            return matrix;
        }
        if (node.has("cell")) {
            List<DocNode> items = node.require("cell").items();
            us.hebi.matlab.mat.types.Cell cell = Mat5.newCell(1, items.size());
            for (int i = 0; i < items.size(); i++) {
                cell.set(i, array(items.get(i)));
            }
            return cell;
        }
        Struct struct = Mat5.newStruct();
        node.entries().forEach(entry -> struct.set(entry.name(), array(entry.value())));
        return struct;
    }
}
