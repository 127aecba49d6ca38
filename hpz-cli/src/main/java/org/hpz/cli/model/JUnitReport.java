package org.hpz.cli.model;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.reach.tooling.Wording;

/**
 * Verdicts as JUnit XML: a suite for each model, and a test for each property. Any verdict but the expected one is a
 * failure, {@code unknown} included. A model that gives no verdicts is one test with an error.
 */
final class JUnitReport {
    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(List<Finding> findings) {
        StringWriter text = new StringWriter();
        try {
            new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document(findings);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private void document(List<Finding> findings) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open(0, "testsuites", "name", "hpz");
        totals(findings);
        for (Finding finding : findings) {
            suite(finding);
        }
        close(0);
        xml.close();
    }

    private void suite(Finding finding) throws XMLStreamException {
        String name = finding.file().toString();
        open(1, "testsuite", "name", name);
        totals(List.of(finding));
        if (finding.checks().isEmpty()) {
            open(2, "testcase", "name", "model", "classname", name, "time", seconds(0));
            open(3, "error", "message", finding.summary(), "type", "exit " + finding.exitCode());
            xml.writeEndElement();
            close(2);
        }
        for (Finding.Check check : finding.checks()) {
            // The properties of a model are decided together, so they share its time.
            String time = seconds(finding.seconds() / finding.checks().size());
            open(2, "testcase", "name", check.property(), "classname", name, "time", time);
            outcome(check);
            close(2);
        }
        close(1);
    }

    private void outcome(Finding.Check check) throws XMLStreamException {
        String verdict = Wording.word(check.verdict());
        if (check.exitCode() == ExitCode.DONE) {
            open(3, "system-out");
        } else {
            String message =
                    "expected " + Wording.word(check.expected()) + ", but " + verdict + ": " + check.evidence();
            open(3, "failure", "message", message, "type", verdict);
        }
        xml.writeCharacters((verdict + ": " + check.evidence() + "\n" + check.details())
                .lines()
                .map(Wording::printable)
                .collect(Collectors.joining("\n"))
                .strip());
        xml.writeEndElement();
    }

    private void totals(List<Finding> findings) throws XMLStreamException {
        List<Finding.Check> checks =
                findings.stream().flatMap(one -> one.checks().stream()).toList();
        long errors = findings.stream().filter(one -> one.checks().isEmpty()).count();
        long failures =
                checks.stream().filter(one -> one.exitCode() != ExitCode.DONE).count();
        xml.writeAttribute("tests", String.valueOf(checks.size() + errors));
        xml.writeAttribute("failures", String.valueOf(failures));
        xml.writeAttribute("errors", String.valueOf(errors));
        xml.writeAttribute(
                "time", seconds(findings.stream().mapToDouble(Finding::seconds).sum()));
    }

    private void open(int depth, String element, String... attributes) throws XMLStreamException {
        indent(depth);
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], Wording.printable(attributes[i + 1]));
        }
    }

    private void close(int depth) throws XMLStreamException {
        indent(depth);
        xml.writeEndElement();
    }

    private void indent(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }
}
