package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.spectral.Spectrum;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** One independent component as the group steps see it: its rows of the dipoles and spectra tables. */
record Component(Session session, Row dipole, Row spectrumRow) implements Serializable {

    /** Names a component across the cohort. */
    record Id(Session session, int number) implements Serializable {
        static Id of(Row row) {
            return new Id(Session.of(row), row.integer(COMPONENT));
        }
    }

    static List<Component> read(Lake lake, Session session) {
        List<Row> dipoles = lake.read(Table.DIPOLES, session);
        List<Row> spectra = lake.read(Table.SPECTRA, session);

        return IntStream.range(0, dipoles.size())
                .mapToObj(i -> new Component(session, dipoles.get(i), spectra.get(i)))
                .toList();
    }

    Id id() {
        return new Id(session, dipole.integer(COMPONENT));
    }

    Vector3D mniMm() {
        return Positions.of(dipole);
    }

    double residualVariance() {
        return dipole.number(RESIDUAL_VARIANCE);
    }

    double[] map() {
        return dipole.doubles(COMMON_MAP);
    }

    Spectrum spectrum() {
        return new Spectrum(spectrumRow.doubles(FREQUENCIES_HZ), spectrumRow.doubles(POWER_DB));
    }

    /** A row of a group table about this component, with its position. */
    Row row(Table table) {
        return session.row(table).from(dipole, COMPONENT, X_MM, Y_MM, Z_MM);
    }
}
